package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.TOTAL;
import static io.connex.it.state.TwoTables.total;
import static io.connex.it.state.TwoTables.totalInMemory;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import org.h2.engine.Constants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Connex works inside the caller's transaction, and neither ends nor aborts it. */
class TransactionIT {
  private static final String ADD_40 = "INSERT INTO a VALUES (1, 4)";

  private static final String UNCOMMITTED = "" + Connection.TRANSACTION_READ_UNCOMMITTED;
  private static final String COMMITTED = "" + Connection.TRANSACTION_READ_COMMITTED;
  private static final String REPEATABLE = "" + Connection.TRANSACTION_REPEATABLE_READ;
  private static final String SERIALIZABLE = "" + Connection.TRANSACTION_SERIALIZABLE;
  private static final String H2_SNAPSHOT = "H2, " + Constants.TRANSACTION_SNAPSHOT;

  @ParameterizedTest
  @EveryVendor(with = {UNCOMMITTED, COMMITTED, REPEATABLE, SERIALIZABLE})
  @CsvSource(H2_SNAPSHOT)
  void seesOwnWritesAndLeavesTheirFateToTheCaller(Vendor vendor, int level) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY);
        Connection other = database.plain()) {
      connex.setTransactionIsolation(level);
      connex.setAutoCommit(false);
      Sql.execute(connex, ADD_40);
      assertThat(totalInMemory(connex)).isEqualTo(70);
      assertThat(total(other)).isEqualTo(30);
      connex.rollback();
      assertThat(totalInMemory(connex)).isEqualTo(30);

      Sql.execute(connex, ADD_40);
      assertThat(totalInMemory(connex)).isEqualTo(70);
      connex.commit();
      assertThat(total(other)).isEqualTo(70);
      assertThat(connex.getTransactionIsolation()).isEqualTo(level);
      assertThat(connex.getAutoCommit()).isFalse();
    }
  }

  @ParameterizedTest
  @EveryVendor(with = {UNCOMMITTED, COMMITTED, REPEATABLE, SERIALIZABLE})
  @CsvSource(H2_SNAPSHOT)
  void seesAnotherCommitExactlyWhenThePlainDriverDoes(Vendor vendor, int level)
      throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      for (Connection connection : new Connection[] {both.plain(), both.connex()}) {
        connection.setTransactionIsolation(level);
        connection.setAutoCommit(false);
      }
      both.assertAnswers("memory", TOTAL);
      database.execute(ADD_40);
      both.assertAnswers("memory", TOTAL);
      both.connex().commit();
      assertThat(total(both.connex())).isEqualTo(70);
    }
  }

  @ParameterizedTest
  @EveryVendor(with = {UNCOMMITTED, COMMITTED, REPEATABLE, SERIALIZABLE})
  @CsvSource(H2_SNAPSHOT)
  void leavesAutoCommitAsItWas(Vendor vendor, int level) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY);
        Connection other = database.plain()) {
      connex.setTransactionIsolation(level);
      assertThat(totalInMemory(connex)).isEqualTo(30);
      assertThat(connex.getAutoCommit()).isTrue();
      assertThat(connex.isReadOnly()).isFalse();
      assertThat(connex.getTransactionIsolation()).isEqualTo(level);
      Sql.execute(connex, ADD_40);
      assertThat(total(other)).isEqualTo(70);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void aWriteCommitsWhileAnAnswerIsStillOpen(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY);
        Connection other = database.plain();
        Statement reading = connex.createStatement()) {
      assertThat(reading.executeQuery(TOTAL).next()).isTrue();
      Sql.execute(connex, ADD_40);
      assertThat(total(other)).isEqualTo(70);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void respectsAPlainBegin(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY);
        Connection other = database.plain()) {
      Sql.execute(connex, "BEGIN", ADD_40);
      assertThat(totalInMemory(connex)).isEqualTo(70);
      assertThat(total(other)).isEqualTo(30);
      Sql.execute(connex, "ROLLBACK");
      assertThat(totalInMemory(connex)).isEqualTo(30);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void keepsTheCallersSavepoints(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY)) {
      connex.setAutoCommit(false);
      Sql.execute(connex, ADD_40);
      Savepoint savepoint = connex.setSavepoint();
      Sql.execute(connex, ADD_40);
      assertThat(totalInMemory(connex)).isEqualTo(110);
      connex.rollback(savepoint);
      assertThat(totalInMemory(connex)).isEqualTo(70);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void worksOnAReadOnlyConnection(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY)) {
      connex.setReadOnly(true);
      assertThat(totalInMemory(connex)).isEqualTo(30);
      connex.setAutoCommit(false);
      assertThat(totalInMemory(connex)).isEqualTo(30);
    }
  }

  @Test
  void worksWhereTheServerForbidsWrites() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        Connection connex = database.connex(MEMORY)) {
      Sql.execute(connex, "SET default_transaction_read_only = on");
      assertThat(totalInMemory(connex)).isEqualTo(30);
      SQLException refusal = assertThrows(SQLException.class, () -> Sql.execute(connex, ADD_40));
      assertThat(refusal.getSQLState()).isEqualTo("25006");
    }
  }

  @Test
  void invalidSqlAbortsTheTransactionAsItWouldWithoutConnex() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      both.executeOnBoth("BEGIN");
      both.assertSameError(Query.of(TOTAL + " WHERE a.missing = 1"));
      SQLException aborted = assertThrows(SQLException.class, () -> total(both.connex()));
      assertThat(aborted.getSQLState()).isEqualTo("25P02");
      both.executeOnBoth("ROLLBACK");
      both.assertAnswers("memory", TOTAL);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void aDeclinedQueryLeavesTheTransactionWhole(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      both.connex().setAutoCommit(false);
      Sql.execute(both.connex(), ADD_40);
      both.assertDeclines(Query.of(vendor.gaps().spell(TOTAL + " WHERE a.v > RANDOM()")));
      both.connex().commit();
      assertThat(total(both.plain())).isEqualTo(70);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void survivesAnExpressionThatFailsOnARowThatTheJoinDrops(Vendor vendor) throws SQLException {
    Query dividing = Query.of("SELECT SUM(100 / a.v * b.w) FROM a JOIN b ON a.k = b.k");
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, "connex.route=auto")) {
      // Enough fan-out for auto to try the memory route. The row (2, 0) of a has no partner.
      String series = "generate_series(1, 1500) x";
      database.execute(
          "INSERT INTO a SELECT 1, x FROM " + series,
          "INSERT INTO b SELECT 1, x FROM " + series,
          "ANALYZE");
      Explanation.of(both.connex(), dividing).assertRoute("memory");

      both.connex().setAutoCommit(false);
      Sql.execute(both.connex(), "INSERT INTO b VALUES (3, 77)");
      both.assertSameAnswer(dividing);
      assertThat(Sql.value(both.plain(), "SELECT MAX(k) FROM b")).isEqualTo("1");
      both.connex().commit();
      assertThat(Sql.value(both.plain(), "SELECT MAX(k) FROM b")).isEqualTo("3");

      both.connex().setAutoCommit(true);
      both.assertSameAnswer(dividing);
    }
  }

  @Test
  void aDriverThatDescribesEachStatementFirstStillRollsBackToTheSavepoint() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        Connection connex = database.connex("connex.route=memory", "prepareThreshold=-1")) {
      connex.setAutoCommit(false);
      Sql.execute(connex, "INSERT INTO b VALUES (3, 77)");
      Query dividing = Query.of("SELECT SUM(100 / a.v * b.w) FROM a JOIN b ON a.k = b.k");
      assertThat(assertThrows(SQLException.class, () -> dividing.run(connex)).getSQLState())
          .isEqualTo("0A000");
      assertThat(Sql.value(connex, "SELECT MAX(k) FROM b")).isEqualTo("3");
    }
  }
}
