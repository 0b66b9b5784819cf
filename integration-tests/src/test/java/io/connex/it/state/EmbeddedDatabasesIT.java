package io.connex.it.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.ConnexDataSource;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.source.generic.Forwarder;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What DuckDB and SQLite do in ways of their own. */
@Timeout(120)
class EmbeddedDatabasesIT {
  private static final String FAN_OUT =
      "SELECT COUNT(*), SUM(c.id) FROM t a JOIN t b ON a.k = b.k JOIN t c ON b.k = c.k";

  @Test
  void twoPassesOverOneSelfJoinKeepTheirColumnsApart() throws SQLException {
    try (TestDatabase database = Vendor.DUCKDB.createDatabase();
        QueryAssertions both = QueryAssertions.open(database, "connex.route=pushdown")) {
      database.execute(
          "CREATE TABLE t0 (k1 INTEGER NOT NULL, k2 INTEGER, d NUMERIC(20, 2))",
          "INSERT INTO t0 VALUES (3, 1, 1.00)",
          "CREATE TABLE t1 (id INTEGER PRIMARY KEY, k1 INTEGER, k2 INTEGER NOT NULL)",
          "INSERT INTO t1 VALUES (1, 3, 3), (5, 1, 3), (6, NULL, 1)");
      String sql =
          "SELECT k, SUM(s) FROM (SELECT a.k2 AS k, SUM(a.d) AS s FROM t0 a, t1 b, t1 c"
              + " WHERE a.k2 = b.k1 AND b.k2 = c.k1 AND c.k2 = a.k1 GROUP BY a.k2) g"
              + " GROUP BY k HAVING COUNT(1) >= 1 ORDER BY 2 DESC";

      assertThat(both.assertAnswers("pushdown", sql).rows()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"DUCKDB, pushdown", "SQLITE, memory|pushdown"})
  void autoTakesAFanOutAndLeavesAKeyJoin(Vendor vendor, String routes) throws SQLException {
    try (TestDatabase database = vendor.createDatabase();
        Connection connex = database.connex()) {
      database.createTable("t", "x AS id, x % 100 AS k", 200_000);
      assertThat(Explanation.of(connex, FAN_OUT).route()).matches(routes);
      assertThat(Sql.value(connex, FAN_OUT)).isEqualTo("800000000000");
      String keyJoin = "SELECT a.k, COUNT(*) FROM t a JOIN t b ON a.id = b.id GROUP BY a.k";
      Explanation.of(connex, keyJoin).assertRoute("native");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DUCKDB", "SQLITE"})
  void aLongAnswerOutlivesTheSnapshot(Vendor vendor) throws SQLException {
    try (TestDatabase database = vendor.createDatabase();
        QueryAssertions both = QueryAssertions.open(database, TwoTables.MEMORY)) {
      database.createTable("t", "x AS id, x % 2 AS k", 5000);
      database.createTable("u", "x % 2 AS k", 4);
      both.assertAnswers(
          "memory", "SELECT t.id, COUNT(*) FROM t JOIN u ON t.k = u.k GROUP BY t.id ORDER BY 1");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DUCKDB", "SQLITE"})
  void aTimeOutStopsAFetchAndLeavesNoSnapshot(Vendor vendor) throws SQLException {
    String endless =
        "WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x FROM n) SELECT x AS k FROM n WHERE x < 0";
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(TwoTables.MEMORY);
        Statement statement = connex.createStatement()) {
      database.execute("CREATE VIEW endless AS " + endless);
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.executeQuery("SELECT COUNT(*) FROM a, endless"))
          .isInstanceOf(SQLException.class)
          .hasMessageMatching("(?is).*(timed out|interrupt).*");
      database.execute("INSERT INTO b VALUES (1, 1)");
      assertThat(TwoTables.totalInMemory(connex)).isEqualTo(33);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void duckDbKeepsTheCallersTransaction(boolean plainBegin) throws SQLException {
    try (TestDatabase database = Vendor.DUCKDB.createDatabase();
        Connection connex = database.connex()) {
      database.createTable("t", "x AS id, x % 100 AS k", 2000);
      connex.setAutoCommit(plainBegin);
      Sql.execute(connex, (plainBegin ? "BEGIN; " : "") + "DELETE FROM t WHERE k > 0");
      assertThat(Explanation.of(connex, FAN_OUT).reason()).contains("no savepoints");
      assertThat(Sql.value(connex, FAN_OUT)).isEqualTo("8000");
      Sql.execute(connex, "ROLLBACK");
      try (Connection other = database.plain()) {
        assertThat(Sql.value(other, "SELECT COUNT(*) FROM t")).isEqualTo("2000");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "pushdown"})
  void sqliteDescribesEachRowAsItsDriverDoes(String route) throws SQLException {
    String query =
        "SELECT a.day, a.price, a.k, a.loose, SUM(b.price) AS total, MAX(b.day) FROM t a JOIN t b"
            + " ON a.k = b.k GROUP BY 1, 2, 3, 4 ORDER BY 3";
    try (TestDatabase database = Vendor.SQLITE.createDatabase();
        QueryAssertions both = QueryAssertions.open(database, "connex.route=" + route)) {
      database.execute(
          "CREATE TABLE t (k BIGINT, day DATE, price DECIMAL(8, 2), loose)",
          "INSERT INTO t VALUES (1, '2020-01-01', 1.5, 1), (2, NULL, 2, 0.5), (3, 'x', NULL, NULL)");
      both.assertAnswers(route, query);
      assertThat(descriptions(both.connex(), query))
          .hasSize(18)
          .isEqualTo(descriptions(both.plain(), query));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "pushdown"})
  void sqliteDescribesEachClassUnderEachDeclaration(String route) throws SQLException {
    List<String> declarations =
        List.of(
            "",
            "INTEGER",
            "INT",
            "BIGINT",
            "SMALLINT",
            "BOOLEAN",
            "NUMERIC",
            "NUMERIC(8, 2)",
            "DECIMAL",
            "REAL",
            "DOUBLE",
            "FLOAT",
            "TEXT",
            "CHAR(3)",
            "CLOB",
            "DATETIME",
            "TIMESTAMP",
            "BLOB",
            "MONEY");
    List<String> columns = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    for (String declaration : declarations) {
      keys.add("c" + columns.size());
      columns.add("c" + columns.size() + " " + declaration);
    }
    String list = String.join(", ", keys);
    try (TestDatabase database = Vendor.SQLITE.createDatabase();
        QueryAssertions both = QueryAssertions.open(database, "connex.route=" + route)) {
      database.execute(
          "CREATE TABLE t (k INTEGER, " + String.join(", ", columns) + ")",
          "CREATE TABLE u AS SELECT 1 AS k");
      for (String value : List.of("1", "5000000000", "1.5", "'x'", "NULL")) {
        database.execute(
            "DELETE FROM t", "INSERT INTO t VALUES (1" + (", " + value).repeat(keys.size()) + ")");
        String query =
            "SELECT %1$s, MAX(c1) FROM t JOIN u ON t.k = u.k GROUP BY %1$s".formatted(list);
        both.assertAnswers(route, query);
        assertThat(descriptions(both.connex(), query))
            .as(value)
            .isEqualTo(descriptions(both.plain(), query));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DUCKDB, getDatabaseProductVersion, v1.0.0, 'DuckDB is too old: found v1.0.0, but Connex needs 1.1.3'",
    "SQLITE, getDatabaseProductVersion, 3.9.2, 'SQLite is too old: found 3.9.2, but Connex needs 3.41.2'",
    "SQLITE, getDriverVersion, 3.39.2.0, 'sqlite-jdbc is too old: found 3.39.2.0, but Connex needs 3.41.2'"
  })
  void anOldVersionIsDeclinedByName(Vendor vendor, String getter, String version, String reason)
      throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = reporting(database, getter, version, "auto")) {
      assertThat(Explanation.of(connex, TwoTables.TOTAL).reason()).contains(reason);
      assertThat(Sql.value(connex, TwoTables.TOTAL)).isEqualTo("30");
    }
  }

  /** Each value is what that version's own aggregate gives. */
  @ParameterizedTest
  @CsvSource({"v1.1.3, -1.89", "v1.4.1, -1.90", "v1.5.0, -1.90", "v2.0.0, -1.89"})
  void duckDbInterpolatesAsItsVersionDoes(String version, String value) throws SQLException {
    String query =
        "SELECT percentile_cont(0.37) WITHIN GROUP (ORDER BY a.d) FROM t a JOIN t b ON a.k = b.k";
    try (TestDatabase database = Vendor.DUCKDB.createDatabase()) {
      database.execute(
          "CREATE TABLE t (k INT, d DECIMAL(6, 2))", "INSERT INTO t VALUES (1, -1.00), (1, -2.01)");
      for (String route : List.of("memory", "pushdown")) {
        try (Connection connex = reporting(database, "getDatabaseProductVersion", version, route)) {
          assertThat(QueryAssertions.valueBy(route, connex, query)).isEqualTo(value);
        }
      }
    }
  }

  /** The driver of DuckDB 1.1 is one. */
  @Test
  void aDriverThatKnowsNoHoldabilityIsAnswered() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.DUCKDB)) {
      Connection plain = database.plain();
      SQLException refusal = new SQLFeatureNotSupportedException();
      Connection old =
          new Forwarder() {
            @Override
            protected Object answer(Call call) throws Throwable {
              return call.name().equals("createStatement")
                  ? answering(Statement.class, call.on(plain), "getResultSetHoldability", refusal)
                  : call.on(plain);
            }
          }.as(Connection.class);
      try (Connection connex = through(old, "memory")) {
        assertThat(Sql.value(connex, TwoTables.TOTAL)).isEqualTo("30");
      }
    }
  }

  @Test
  void sqliteAnswersOnAStatementThatHasJustUpdated() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.SQLITE);
        Connection connex = database.connex(TwoTables.MEMORY);
        Statement statement = connex.createStatement()) {
      statement.executeUpdate("UPDATE b SET w = 20");
      ResultSet rows = statement.executeQuery(TwoTables.TOTAL);
      assertThat(rows.next() ? rows.getInt(1) : 0).isEqualTo(60);
      Explanation.of(connex, TwoTables.TOTAL).assertRoute("memory");
    }
  }

  @Test
  void sqliteReadsAttachedDatabases() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.SQLITE);
        QueryAssertions both = QueryAssertions.open(database, TwoTables.MEMORY)) {
      both.executeOnBoth("ATTACH ':memory:' AS other");
      both.executeOnBoth("CREATE TABLE other.a AS SELECT * FROM main.a WHERE v > 1");
      both.executeOnBoth("CREATE VIEW other.lucky AS SELECT k, random() FROM a");
      both.assertAnswers("memory", "SELECT SUM(x.v * y.v) FROM main.a x, other.a y");
      assertThat(both.assertDeclines(Query.of("SELECT COUNT(*) FROM b, lucky")))
          .contains("volatile");
    }
  }

  /** A connection through Connex whose driver gives another version than its own. */
  private static Connection reporting(
      TestDatabase database, String getter, String version, String route) throws SQLException {
    Connection plain = database.plain();
    DatabaseMetaData about =
        answering(DatabaseMetaData.class, plain.getMetaData(), getter, version);
    return through(answering(Connection.class, plain, "getMetaData", about), route);
  }

  private static Connection through(Connection vendor, String route) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("connex.route", route);
    DataSource source = answering(DataSource.class, new Object(), "getConnection", vendor);
    return new ConnexDataSource(source, settings).getConnection();
  }

  private static <T> T answering(Class<T> type, Object target, String method, Object answer) {
    return new Forwarder() {
      @Override
      protected Object answer(Call call) throws Throwable {
        if (!call.name().equals(method)) {
          return call.on(target);
        }
        if (answer instanceof SQLException refusal) {
          throw refusal;
        }
        return answer;
      }
    }.as(type);
  }

  private static List<List<Object>> descriptions(Connection connection, String query)
      throws SQLException {
    List<List<Object>> all = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      ResultSetMetaData columns = rows.getMetaData();
      while (rows.next()) {
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          all.add(
              List.of(
                  columns.getColumnLabel(i),
                  columns.getColumnTypeName(i),
                  columns.getColumnType(i),
                  columns.getColumnClassName(i),
                  columns.getScale(i),
                  columns.getTableName(i)));
        }
      }
    }
    return all;
  }
}
