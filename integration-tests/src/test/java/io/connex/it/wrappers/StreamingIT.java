package io.connex.it.wrappers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/** Results that come in batches. The small budget makes a batch a few hundred rows. */
@ParameterizedClass
@EveryVendor
@Timeout(120)
class StreamingIT {
  private static final String[] TIGHT = {"connex.route=memory", "connex.memory=1m"};

  /** Enough to hold all pairs at once. */
  private static final String[] ROOMY = {"connex.route=memory", "connex.memory=4m"};

  private static final String PAIRS = " FROM node a JOIN node b ON a.k = b.k GROUP BY a.id, b.id";
  private static final int PAIR_COUNT = 5_000;
  private static final String ALL = "SELECT a.id, b.id, COUNT(*)" + PAIRS;

  /** 10^14 groups. */
  private static final String ENDLESS =
      "SELECT a.id, b.id, c.id, d.id, e.id, f.id, g.id, COUNT(*) FROM node a, node b, node c,"
          + " node d, node e, node f, node g GROUP BY a.id, b.id, c.id, d.id, e.id, f.id, g.id";

  private static TestDatabase database;

  @Parameter private Vendor vendor;
  private Connection connection;
  private Statement statement;

  @BeforeParameterizedClassInvocation
  static void create(Vendor vendor) throws SQLException {
    database = vendor.createDatabase();
    database.execute(
        "CREATE TABLE node (id INT, k INT, v INT)",
        IntStream.range(0, 100)
            .mapToObj(id -> "(%d, %d, %d)".formatted(id, id % 2, id % 7))
            .collect(Collectors.joining(", ", "INSERT INTO node VALUES ", "")),
        "CREATE TABLE journal (id INT)");
  }

  @AfterParameterizedClassInvocation
  static void drop() throws SQLException {
    database.close();
  }

  @BeforeEach
  void connect() throws SQLException {
    connection = database.connex(TIGHT);
    statement = connection.createStatement();
    Explanation.of(connection, ALL).assertRoute("memory");
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
    database.execute("DELETE FROM journal");
  }

  @Test
  void theBatchesMakeUpTheDatabasesAnswer() throws SQLException {
    try (QueryAssertions queries = QueryAssertions.open(database, TIGHT)) {
      for (String sql :
          List.of(
              "SELECT DISTINCT a.id, b.id FROM node a JOIN node b ON a.k = b.k",
              "SELECT a.id - b.id, ABS(SUM(a.v - b.v)), MAX(a.v * (b.v - 3)), COUNT(DISTINCT b.v)"
                  + PAIRS,
              ALL + " HAVING SUM(a.v) > 4 AND a.id + b.id > 150",
              ALL + " HAVING a.id + b.id < 0")) {
        queries.assertAnswers("memory", Query.of(sql).on(vendor));
        assertThat(Explanation.analyze(connection, Query.of(sql)).toString())
            .contains("in batches");
      }
    }
  }

  @Test
  void limitAndOffsetStopEarly() throws SQLException {
    assertThat(count(ENDLESS + " LIMIT 0")).isZero();
    assertThat(count(ENDLESS + " LIMIT 7")).isEqualTo(7);
    assertThat(count(ENDLESS + " LIMIT 1500 OFFSET 100001")).isEqualTo(1500);
    assertThat(count(ENDLESS + " HAVING a.id <> g.id LIMIT 900 OFFSET 700")).isEqualTo(900);
    assertThat(
            Sql.value(
                connection,
                "SELECT COUNT(*) FROM ("
                    + ENDLESS.replace("SELECT a.id, b.id, c.id, d.id, e.id, f.id,", "SELECT")
                    + " LIMIT 9) t"))
        .isEqualTo("9");
  }

  @Test
  void maxRowsStopsEarly() throws SQLException {
    statement.setMaxRows(1234);
    assertThat(count(ENDLESS)).isEqualTo(1234);
    assertThat(count(ENDLESS + " LIMIT 1000 OFFSET 600")).isEqualTo(1000);
  }

  @Test
  void wrappersThatOnlySelectAndFilterPassTheBatchesOn() throws SQLException {
    String pairs = "(SELECT a.id AS x, b.id AS y, SUM(a.v) AS n" + PAIRS + ")";
    String endless = ENDLESS.replaceFirst("SELECT (.*?) FROM", "SELECT a.id AS x, g.id AS y FROM");
    try (QueryAssertions queries = QueryAssertions.open(database, TIGHT)) {
      queries.assertAnswers(
          "memory",
          "WITH t AS "
              + pairs
              + " SELECT u.*, ABS(d) FROM (SELECT x - y AS d, x FROM t WHERE n > 1) u");
    }
    ResultSet rows =
        statement.executeQuery("SELECT * FROM (" + endless + ") t LIMIT 2000 OFFSET 5");
    assertThat(read(rows)).hasSize(2000);
    rows = statement.executeQuery("SELECT * FROM (" + endless + ") t WHERE x <> y LIMIT 2000");
    assertThat(read(rows)).hasSize(2000);
  }

  @Test
  void aWrappersNamesAreFollowedThroughItsAliases() throws SQLException {
    String endless = ENDLESS.replaceFirst("SELECT (.*?) FROM", "SELECT a.id, g.id AS y FROM");
    assertThat(
            count(
                "WITH t (p, q) AS ("
                    + endless
                    + ") SELECT u.r, v FROM (SELECT p AS r, v FROM"
                    + " (SELECT t.*, q + 1 AS v FROM t) s) u LIMIT 7"))
        .isEqualTo(7);
  }

  @Test
  void anAggregateThatIsWrittenLikeAColumnSeesAllGroups() throws SQLException {
    assumeTrue(vendor == Vendor.POSTGRESQL, "it is about PostgreSQL alone");
    try (QueryAssertions queries = QueryAssertions.open(database, ROOMY)) {
      queries.assertAnswers(
          "memory", "SELECT t.count FROM (SELECT a.id AS x, b.id AS y" + PAIRS + ") t");
      queries.assertAnswers("memory", "SELECT t.count FROM (" + ALL + ") t (x, y, n) LIMIT 1");
    }
  }

  @Test
  void whatLooksAtSeveralGroupsGetsThemAllAtOnce() throws SQLException {
    String pairs = "(SELECT a.id AS x, b.id AS y" + PAIRS + ") t";
    try (QueryAssertions queries = QueryAssertions.open(database, ROOMY)) {
      for (String sql :
          List.of(
              "SELECT DISTINCT COUNT(*), a.id" + PAIRS,
              "SELECT a.id, b.id, COUNT(*) OVER ()" + PAIRS,
              "SELECT x, y, COUNT(*) OVER () FROM " + pairs,
              "SELECT x, y FROM " + pairs + " ORDER BY x + y DESC, x LIMIT 3",
              "SELECT a.id" + PAIRS + " UNION SELECT 500",
              "SELECT 1 FROM (SELECT x FROM " + pairs + " LIMIT 4321) u",
              "SELECT 1 FROM (SELECT a.id" + PAIRS + " LIMIT 4321) u LIMIT 4500")) {
        queries.assertAnswers("memory", Query.of(sql).on(vendor));
      }
    }
  }

  @Test
  void pagesNeitherOverlapNorLeaveGaps() throws SQLException {
    for (String sql : List.of(ALL, ALL + " HAVING a.id + b.id >= 0")) {
      List<String> pages = new ArrayList<>();
      try (PreparedStatement page = connection.prepareStatement(sql + " LIMIT ? OFFSET ?")) {
        for (int offset = 0; offset <= PAIR_COUNT + 1300; offset += 1300) {
          page.setInt(1, 1300);
          page.setInt(2, offset);
          pages.addAll(read(page.executeQuery()));
        }
      }
      assertThat(new HashSet<>(pages)).hasSize(PAIR_COUNT).hasSameSizeAs(pages);
    }
  }

  @Test
  void positionsAreThoseOfOneResult() throws SQLException {
    try (Connection plain = database.plain()) {
      for (String rest :
          List.of(
              "",
              " HAVING a.id + b.id < 2",
              " HAVING a.id + b.id > 196",
              " HAVING a.id + b.id < 0",
              " HAVING a.id <> b.id LIMIT 800 OFFSET 900",
              " OFFSET 6000 ROWS")) {
        assertThat(positions(connection, ALL + rest))
            .as(rest)
            .isEqualTo(positions(plain, ALL + rest));
      }
    }
  }

  private static List<String> positions(Connection on, String sql) throws SQLException {
    List<String> seen = new ArrayList<>();
    try (Statement own = on.createStatement();
        ResultSet rows = own.executeQuery(sql)) {
      for (int ends = 0; ends < 2; ends += rows.next() ? 0 : 1) {
        seen.add(
            List.of(
                    rows.getRow(),
                    rows.isBeforeFirst(),
                    rows.isFirst(),
                    rows.isLast(),
                    rows.isAfterLast())
                .toString());
      }
    }
    return seen;
  }

  @Test
  void theCallerMayWriteCommitAndRollBackWhileItReads() throws SQLException {
    ResultSet rows = statement.executeQuery(ALL);
    connection.setAutoCommit(false);
    int read = 0;
    while (rows.next()) {
      if (++read % 1000 == 0) {
        Sql.execute(connection, "INSERT INTO journal VALUES (1)", "UPDATE node SET k = 5");
      } else if (read % 1000 == 900) {
        // The batches since the last write have neither committed it nor lost it.
        assertThat(Query.of("SELECT id FROM journal").run(connection).rows())
            .hasSize(read < 1000 ? 0 : 1);
        connection.rollback();
      }
    }
    connection.rollback();
    assertThat(read).isEqualTo(PAIR_COUNT);
  }

  @Test
  void readingAfterACommitBeginsNoTransaction() throws SQLException {
    assumeTrue(vendor == Vendor.POSTGRESQL, "it is about PostgreSQL alone");
    connection.setAutoCommit(false);
    statement.setFetchSize(10);
    ResultSet rows = statement.executeQuery(ALL);
    connection.commit();
    assertThat(read(rows)).hasSize(PAIR_COUNT);
    assertThat(connection.getAutoCommit()).isFalse();
    assertThat(connection.unwrap(BaseConnection.class).getTransactionState())
        .isEqualTo(TransactionState.IDLE);
  }

  @Test
  void laterBatchesKeepTheSettingsOfTheFirst() throws SQLException {
    assumeTrue(vendor == Vendor.POSTGRESQL, "it is about PostgreSQL alone");
    Sql.execute(connection, "SET TIME ZONE 'UTC'");
    ResultSet rows = statement.executeQuery("SELECT TIMESTAMPTZ '2020-01-01 12:00Z', 1" + PAIRS);
    Sql.execute(connection, "SET TIME ZONE 'Asia/Tokyo'");
    assertThat(read(rows)).hasSize(PAIR_COUNT).containsOnly("2020-01-01 12:00:00+00 1");
    assertThat(Sql.value(connection, "SHOW TimeZone")).isEqualTo("Asia/Tokyo");
  }

  @Test
  void laterBatchesKeepTheParametersOfTheFirst() throws SQLException {
    try (PreparedStatement prepared =
        connection.prepareStatement(ALL + " HAVING a.id + b.id >= ?")) {
      prepared.setInt(1, 0);
      ResultSet rows = prepared.executeQuery();
      prepared.setInt(1, 1000);
      assertThat(read(rows)).hasSize(PAIR_COUNT);
    }
  }

  @Test
  void theClockAndSubqueriesHaveOneValueInAllRows() throws SQLException {
    try (Connection roomy = database.connex(ROOMY);
        Statement own = roomy.createStatement()) {
      for (String value : List.of("CURRENT_TIMESTAMP", "(SELECT COUNT(*) FROM journal)")) {
        ResultSet rows = own.executeQuery("SELECT " + value + " AS x, 1, a.id, b.id" + PAIRS);
        Sql.execute(roomy, "INSERT INTO journal VALUES (1)");
        List<String> read = read(rows);
        assertThat(read).hasSize(PAIR_COUNT).containsOnly(read.get(0));
      }
    }
  }

  @Test
  void aScrollableResultComesWhole() throws SQLException {
    try (Connection roomy = database.connex(ROOMY);
        Statement own =
            roomy.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)) {
      ResultSet rows = own.executeQuery(ENDLESS + " LIMIT 4000");
      assertThat(rows.last() ? rows.getRow() : 0).isEqualTo(4000);
      assertThat(rows.absolute(2) && rows.previous() && rows.isFirst()).isTrue();
    }
  }

  @Test
  void anErrorInALateBatchIsNeverTakenForTheEnd() throws SQLException {
    connection.setAutoCommit(false);
    Sql.execute(connection, "INSERT INTO journal VALUES (1)");
    ResultSet rows = statement.executeQuery("SELECT 1 / (a.id + b.id - 198), 1" + PAIRS);

    assertThat(assertThrows(SQLException.class, () -> read(rows)).getSQLState()).isEqualTo("22012");
    assertThat(assertThrows(SQLException.class, rows::next).getSQLState()).isEqualTo("22012");
    assertThat(Sql.value(connection, "SELECT COUNT(*) FROM journal")).isEqualTo("1");
    connection.rollback();
  }

  @Test
  void aCancelEndsTheReading() throws SQLException {
    ResultSet rows = statement.executeQuery(ENDLESS);
    statement.cancel();
    assertThat(assertThrows(SQLException.class, () -> read(rows)).getSQLState())
        .isEqualTo(SqlErrors.CANCELLED);
    assertThat(count(ALL)).isEqualTo(PAIR_COUNT);
  }

  @Test
  void theTimeOutBoundsTheWaitForARow() throws SQLException {
    statement.setQueryTimeout(1);
    SQLException failure =
        assertThrows(SQLException.class, () -> count(ENDLESS + " HAVING a.id + b.id < 0"));
    assertThat(failure.getSQLState()).isEqualTo(SqlErrors.CANCELLED);
    statement.setQueryTimeout(0);
    assertThat(count(ALL)).isEqualTo(PAIR_COUNT);
  }

  @Test
  void anOpenResultHoldsItsShareOfTheBudgetUntilSomethingClosesIt() throws SQLException {
    for (int round = 0; round < 10; round++) {
      statement.executeQuery(ENDLESS).close();
      statement.executeQuery(ENDLESS);
      try (Statement closed = connection.createStatement();
          Connection other = database.connex(TIGHT)) {
        closed.executeQuery(ENDLESS);
        other.createStatement().executeQuery(ENDLESS);
      }
    }
    List<ResultSet> open = new ArrayList<>();
    assertThatThrownBy(
            () -> {
              while (open.size() < 10) {
                open.add(connection.createStatement().executeQuery(ENDLESS));
              }
            })
        .hasMessageContaining("connex.memory");
    assertThat(open).hasSizeGreaterThan(2);
  }

  /** The rows must all differ. */
  private int count(String sql) throws SQLException {
    Set<String> distinct = new HashSet<>();
    try (ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        StringBuilder row = new StringBuilder();
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          row.append(rows.getString(column)).append(' ');
        }
        assertThat(distinct.add(row.toString())).as("%s", row).isTrue();
      }
    }
    return distinct.size();
  }

  /** The first two columns of each row. */
  private static List<String> read(ResultSet rows) throws SQLException {
    List<String> read = new ArrayList<>();
    while (rows.next()) {
      read.add(rows.getString(1) + " " + rows.getString(2));
    }
    return read;
  }
}
