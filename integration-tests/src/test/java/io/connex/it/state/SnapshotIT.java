package io.connex.it.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.BusyWriter;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All tables of a query are read as of one moment. */
@Timeout(120)
class SnapshotIT {
  /** Reads that each saw a different state, and so raced with the writer. */
  private static final int STATES_TO_SEE = 150;

  private static final Query BALANCE =
      Query.of(
          "SELECT SUM(d.amount + c.amount), MAX(c.amount) FROM debit d JOIN credit c ON c.account = d.account");

  @ParameterizedTest(name = "{0}, auto-commit {1}")
  @EveryVendor(with = {"true", "false"})
  void aWriterThatMovesValueBetweenTablesNeverTearsTheTotal(Vendor vendor, boolean autoCommit)
      throws Exception {
    try (TestDatabase database = vendor.createDatabase();
        Connection connex = database.connex("connex.route=memory")) {
      String series = "generate_series(1, 500) x";
      for (String table : List.of("debit", "credit")) {
        database.execute(
            "CREATE TABLE " + table + " (account INT PRIMARY KEY, amount INT)",
            "INSERT INTO " + table + " SELECT x, 1 FROM " + series);
      }
      connex.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
      connex.setAutoCommit(autoCommit);
      Explanation.of(connex, BALANCE).assertRoute("memory");

      try (BusyWriter writer =
          new BusyWriter(
              database,
              "UPDATE debit SET amount = amount - 1 WHERE account = 1",
              "UPDATE credit SET amount = amount + 1 WHERE account = 1")) {
        Set<String> states = new HashSet<>();
        while (states.size() < STATES_TO_SEE && writer.isWriting() && !Thread.interrupted()) {
          List<String> row = BALANCE.run(connex).texts().get(0);
          assertThat(row.get(0)).isEqualTo("1000");
          states.add(row.get(1));
        }
      }
    }
  }

  @ParameterizedTest(name = "auto-commit {0}")
  @ValueSource(booleans = {true, false})
  void aCarriedColumnComesFromTheSnapshotOfItsAggregates(boolean autoCommit) throws Exception {
    Query page =
        Query.of(
            "SELECT p.doc, p.tags, SUM(c.amount) FROM parent p JOIN child c ON c.parent = p.id"
                + " GROUP BY p.id ORDER BY p.id LIMIT 1");
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase();
        Connection connex = database.connex("connex.route=memory")) {
      database.execute(
          "CREATE TABLE parent (id INT PRIMARY KEY, doc JSONB, tags INT[])",
          "INSERT INTO parent SELECT x, '0', '{0}' FROM generate_series(1, 500) x",
          "CREATE TABLE child AS SELECT id AS parent, 0 AS amount FROM parent");
      connex.setAutoCommit(autoCommit);

      try (BusyWriter writer =
          new BusyWriter(
              database,
              "UPDATE parent SET doc = to_jsonb(tags[1] + 1), tags[1] = tags[1] + 1 WHERE id = 1",
              "UPDATE child SET amount = amount + 1 WHERE parent = 1")) {
        Set<String> states = new HashSet<>();
        while (states.size() < STATES_TO_SEE && writer.isWriting() && !Thread.interrupted()) {
          List<String> row = page.run(connex).texts().get(0);
          assertThat(row).containsExactly(row.get(2), "{" + row.get(2) + "}", row.get(2));
          states.add(row.get(2));
        }
        assertThat(states).hasSize(STATES_TO_SEE);
      }
    }
  }
}
