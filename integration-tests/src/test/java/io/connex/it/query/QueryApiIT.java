package io.connex.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.it.support.BusyWriter;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.query.Answer;
import io.connex.query.Join;
import io.connex.query.NaiveAnswers;
import io.connex.query.Query;
import io.connex.query.QueryException;
import io.connex.query.Semiring;
import io.connex.query.Table;
import io.connex.query.Var;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How the query API reads the tables of a database. */
class QueryApiIT {
  private final Var a = new Var("a");
  private final Var b = new Var("b");
  private final Var c = new Var("c");
  private final Table edge = Table.inDatabase("edge", "src", "dst");
  private final Join<BigInteger> paths =
      Join.over(Semiring.counting()).with(edge.atom(a, b)).with(edge.atom(b, c));

  private static TestDatabase withEdges(Vendor vendor) throws SQLException {
    TestDatabase database = vendor.createDatabase();
    database.execute(
        "CREATE TABLE edge (src INT, dst INT)",
        "INSERT INTO edge VALUES (1, 2), (2, 3), (2, 3), (NULL, 2), (3, NULL)");
    return database;
  }

  @ParameterizedTest
  @EveryVendor
  void joinsTheDatabasesTablesWithRowsInMemory(Vendor vendor) throws SQLException {
    try (TestDatabase database = withEdges(vendor);
        Connection plain = database.plain();
        Connection connex = database.connex()) {
      database.execute(
          "CREATE TABLE tag (node INT, label VARCHAR(20), weight DECIMAL(5, 2))",
          "INSERT INTO tag VALUES (3, 'x', 1.5), (3, 'y', 2), (2, 'x', 4), (3, 'x', NULL)");
      Table tag = Table.inDatabase("tag", "node", "label", "weight");
      Table wanted = Table.inMemory("wanted", List.of("node"), List.of(List.of(2), List.of(7)));
      Query<BigDecimal> mixed =
          Join.over(Semiring.sumProduct())
              .with(wanted.atom(a))
              .with(edge.atom(a, b))
              .with(tag.atom(b, "x", c), c)
              .project();
      for (Connection connection : List.of(plain, connex)) {
        assertThat(NaiveAnswers.collect(paths.project(a).evaluate(connection)))
            .containsOnly(
                Map.entry(List.of(1L), BigInteger.TWO),
                Map.entry(List.of(2L), BigInteger.TWO),
                Map.entry(Arrays.asList((Object) null), BigInteger.TWO));
        assertThat(mixed.value(connection)).isEqualByComparingTo("3");
        Query<Boolean> tagged = Join.over(Semiring.bool()).with(tag.atom(2, b, c)).project(c);
        assertThat(tagged.count().value(connection)).isOne();
        assertThat(connection.getAutoCommit()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "H2"})
  void everyTypeArrivesAsItsJavaValue(Vendor vendor) throws SQLException {
    try (TestDatabase database = vendor.createDatabase();
        Connection connection = database.plain()) {
      UUID id = new UUID(1, 2);
      database.execute(
          "CREATE TABLE t (i BIGINT, n NUMERIC(30, 2), f DOUBLE PRECISION, b BOOLEAN, s VARCHAR(9),"
              + " u UUID, d DATE, t TIME, ts TIMESTAMP, z TIMESTAMP WITH TIME ZONE)",
          "INSERT INTO t VALUES (-9223372036854775808, 1.50, 0.1, TRUE, 'é''\"\\', '%s',"
                  .formatted(id)
              + " '1582-10-10', '10:20:30', '2025-03-30 02:30:00', '2025-01-01 00:00:00+00')",
          "INSERT INTO t (i) VALUES (NULL)");
      List<Object> row =
          List.of(
              Long.MIN_VALUE,
              new BigDecimal("1.50"),
              0.1,
              true,
              "é'\"\\",
              id,
              LocalDate.of(1582, 10, 10),
              LocalTime.of(10, 20, 30),
              LocalDateTime.of(2025, 3, 30, 2, 30),
              OffsetDateTime.parse("2025-01-01T00:00Z"));
      Table table = Table.inDatabase("t", "i", "n", "f", "b", "s", "u", "d", "t", "ts", "z");
      Var[] all = table.columns().stream().map(Var::new).toArray(Var[]::new);
      Join<BigInteger> join = Join.over(Semiring.counting()).with(table.atom((Object[]) all));
      Table copy = Table.inMemory("copy", table.columns(), List.of(row));

      assertThat(join.project(all).evaluate(connection).map(Answer::key))
          .containsExactlyInAnyOrder(row, Arrays.asList(new Object[all.length]));
      assertThat(join.with(copy.atom((Object[]) all)).project().value(connection)).isOne();
      assertThat(
              Join.over(Semiring.counting())
                  .with(table.atom(row.toArray()))
                  .project()
                  .value(connection))
          .isOne();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "H2"})
  void namesAndConstantsStayText(Vendor vendor) throws SQLException {
    try (TestDatabase database = vendor.createDatabase();
        Connection connection = database.plain()) {
      String name = "odd.\"a.\"\"B\"\"?; --\"";
      database.execute(
          "CREATE SCHEMA odd",
          "CREATE TABLE " + name + " (\"select\" VARCHAR(20), plain INT, unread INT ARRAY)",
          "INSERT INTO " + name + " VALUES ('x'' OR ''1''=''1', 1, NULL), ('x', 2, NULL)");
      Table table = Table.inDatabase(name, "\"select\"", "Plain", "unread");
      Join<Boolean> join = Join.over(Semiring.bool()).with(table.atom("x' OR '1'='1", a, b));

      assertThat(join.project(a).evaluate(connection).map(Answer::key))
          .containsExactly(List.of(1L));
      assertThatThrownBy(() -> join.project(b).evaluate(connection))
          .isInstanceOf(QueryException.class)
          .hasMessageStartingWith("a type cannot be read: " + name + ".unread is ");
    }
  }

  @Test
  void anEqualityThatMemoryCannotRepeatIsRefused() throws SQLException {
    try (TestDatabase database = Vendor.H2.createDatabase();
        Connection connection = database.plain()) {
      database.execute(
          "CREATE TABLE t (word VARCHAR_IGNORECASE, d DATE, ts TIMESTAMP)",
          "INSERT INTO t (word) VALUES ('a'), ('A')");
      Table table = Table.inDatabase("t", "word", "d", "ts");
      Join<BigInteger> counting = Join.over(Semiring.counting());

      assertThat(counting.with(table.atom("a", b, c)).project().value(connection)).isEqualTo(2);
      assertThatThrownBy(() -> counting.with(table.atom(a, b, c)).project(a).evaluate(connection))
          .hasMessage(
              "equality in memory may differ from the database's: t.word is VARCHAR_IGNORECASE");
      assertThatThrownBy(() -> counting.with(table.atom(a, b, b)).project().evaluate(connection))
          .hasMessageEndingWith("t.d is DATE and t.ts is TIMESTAMP(9)");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "H2"})
  void theCallersTransactionGoesOnEvenAfterAFailure(Vendor vendor) throws SQLException {
    try (TestDatabase database = withEdges(vendor);
        Connection connection = database.plain()) {
      connection.setAutoCommit(false);
      Sql.execute(connection, "INSERT INTO edge VALUES (0, 1)");
      Query<BigInteger> missing = paths.with(Table.inDatabase("absent", "x").atom(a)).project();

      assertThatThrownBy(() -> missing.value(connection)).isInstanceOf(SQLException.class);
      assertThat(paths.project().value(connection)).isEqualTo(7);
      connection.rollback();
      assertThat(paths.project().value(connection)).isEqualTo(6);
    }
  }

  @ParameterizedTest
  @CsvSource({"POSTGRESQL, true", "POSTGRESQL, false", "H2, true", "H2, false"})
  void allTablesAreReadUnderOneSnapshot(Vendor vendor, boolean autoCommit) throws Exception {
    try (TestDatabase database = vendor.createDatabase();
        Connection reader = database.plain()) {
      database.execute(
          "CREATE TABLE one (n INT)",
          "CREATE TABLE two (n INT)",
          "INSERT INTO one VALUES (0)",
          "INSERT INTO two VALUES (0)");
      Query<Boolean> agreed =
          Join.over(Semiring.bool())
              .with(Table.inDatabase("one", "n").atom(a))
              .with(Table.inDatabase("two", "n").atom(a))
              .project(a);
      reader.setAutoCommit(autoCommit);
      try (BusyWriter writer =
          new BusyWriter(database, "UPDATE one SET n = n + 1", "UPDATE two SET n = n + 1")) {
        for (int run = 0; run < 40; run++) {
          assertThat(agreed.evaluate(reader)).hasSize(1);
        }
      }
    }
  }

  @Test
  void theConnectionsMemoryBudgetBoundsColumnsAndCircuits() throws SQLException {
    try (TestDatabase database = Vendor.H2.createDatabase();
        Connection tiny = database.connex("connex.memory=1k");
        Connection small = database.connex("connex.memory=4m")) {
      database.execute(
          "CREATE TABLE edge AS SELECT x / 60 AS src, MOD(x, 60) AS dst FROM SYSTEM_RANGE(0, 3599)");
      Join<?> triangles =
          Join.over(Semiring.how())
              .with(edge.atom(a, b))
              .with(edge.atom(b, c))
              .with(edge.atom(c, a));

      assertThatThrownBy(() -> paths.project().value(tiny))
          .isInstanceOf(QueryException.class)
          .hasMessageStartingWith("the memory budget is used up");
      assertThatThrownBy(() -> triangles.project().value(small))
          .isInstanceOf(QueryException.class)
          .hasMessage("the provenance is too large: over 65536 sums and products");
    }
  }
}
