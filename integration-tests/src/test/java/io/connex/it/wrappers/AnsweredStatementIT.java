package io.connex.it.wrappers;

import static java.sql.ResultSet.CONCUR_READ_ONLY;
import static java.sql.ResultSet.TYPE_SCROLL_INSENSITIVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Statements and results behave as the vendor's do when the answer came from memory. */
@ParameterizedClass
@EveryVendor
class AnsweredStatementIT {
  private static final String JOIN = " FROM sale a JOIN sale b ON a.product = b.product ";
  private static final String QUERY =
      "SELECT a.city AS place, COUNT(*) AS \"Pairs\", SUM(b.amount) AS pairs, MAX(b.product)"
          + JOIN
          + "GROUP BY a.city ORDER BY a.city";
  private static final String WITH_PARAMETERS =
      "SELECT a.city, SUM(b.amount) + ?"
          + JOIN
          + "WHERE a.sold_on >= ? AND b.city <> ? GROUP BY a.city HAVING COUNT(*) > ? ORDER BY 1";

  @FunctionalInterface
  private interface Client {
    void run(Connection connection, Transcript client) throws SQLException;
  }

  @Parameter private Vendor vendor;
  private TestDatabase database;

  @BeforeEach
  void createTable() throws SQLException {
    database = vendor.createDatabase();
    database.execute(
        "CREATE TABLE sale (city VARCHAR(20), product INT, amount NUMERIC(8, 2), sold_on DATE,"
            + " weight DOUBLE PRECISION)",
        """
        INSERT INTO sale VALUES
          ('Boston', 1, 1.50, DATE '2024-01-01', 1e10), ('Boston', 2, 2.25, DATE '2024-02-01', 2e10),
          ('Lima', 1, 4.00, DATE '2024-03-01', 1e10), ('Osaka', 2, 8.75, DATE '2024-04-01', 4e10),
          ('Quito', 3, NULL, DATE '2024-05-01', 1e10)""");
  }

  @AfterEach
  void dropDatabase() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  @Test
  void scrolling() throws SQLException {
    assertLikeThePlainDriver(
        (connection, client) -> {
          Statement statement =
              connection.createStatement(TYPE_SCROLL_INSENSITIVE, CONCUR_READ_ONLY);
          ResultSet rows = statement.executeQuery(QUERY);
          client.see("type", rows::getType);
          client.see("last", () -> rows.last() + " " + rows.getRow());
          client.see("absolute", () -> rows.absolute(2) + rows.getString("place"));
          client.see("previous", () -> rows.previous() + rows.getString("place"));
          rows.beforeFirst();
          client.seeRows(rows);
        });
  }

  @Test
  void limitsCutOnlyTheFinalResult() throws SQLException {
    assertLikeThePlainDriver(
        (connection, client) -> {
          Statement statement = connection.createStatement();
          statement.setMaxRows(2);
          statement.setMaxFieldSize(3);
          client.seeRows(statement.executeQuery(QUERY));
        });
  }

  @Test
  void aSmallFetchSizeGivesAllRows() throws SQLException {
    assertLikeThePlainDriver(
        (connection, client) -> {
          Statement statement = connection.createStatement();
          statement.setFetchSize(1);
          client.seeRows(statement.executeQuery(QUERY));
          client.see("auto-commit", connection::getAutoCommit);
          connection.setAutoCommit(false);
          client.seeRows(statement.executeQuery(QUERY));
          client.see("auto-commit", connection::getAutoCommit);
        });
  }

  @Test
  void labels() throws SQLException {
    assertLikeThePlainDriver(
        (connection, client) -> {
          ResultSet rows = connection.createStatement().executeQuery(QUERY);
          rows.next();
          for (String label :
              List.of("place", "PLACE", "city", "sale.city", "Pairs", "pairs", "max", "nothing")) {
            client.see(label, () -> rows.findColumn(label) + " " + rows.getObject(label));
          }
          client.see("typed", () -> rows.getObject("pairs", Long.class));
          client.see("label", () -> rows.getMetaData().getColumnLabel(4));
          client.see("table", () -> rows.getMetaData().getTableName(1));
          client.see("nullable", () -> rows.getMetaData().isNullable(1));
          rows.close();
          client.see("closed label", () -> rows.findColumn("place"));
          client.see("closed metadata", rows::getMetaData);
        });
  }

  @Test
  void parameters() throws SQLException {
    assertLikeThePlainDriver(
        (connection, client) -> {
          PreparedStatement statement = connection.prepareStatement(WITH_PARAMETERS);
          client.see("count", statement.getParameterMetaData()::getParameterCount);
          statement.setBigDecimal(1, new BigDecimal("0.25"));
          statement.setDate(2, Date.valueOf("2024-02-01"));
          statement.setString(3, "Lima");
          client.see("unset", statement::executeQuery);
          client.see("usable", () -> connection.isValid(0) && connection.getAutoCommit());
          statement.setLong(4, 0);
          client.seeRows(statement.executeQuery());
          statement.setObject(2, LocalDate.of(2024, 4, 1));
          client.seeRows(statement.executeQuery());
          statement.setNull(3, Types.VARCHAR);
          client.seeRows(statement.executeQuery());
          client.see("out of range", () -> set(statement, 5));
          client.see("second text", () -> statement.executeQuery(QUERY));
        });
  }

  @Test
  void theSequenceOfResults() throws SQLException {
    assertLikeThePlainDriver(
        (connection, client) -> {
          Statement statement = connection.createStatement();
          statement.executeUpdate("UPDATE sale SET product = product");
          client.see("execute", () -> statement.execute(QUERY));
          ResultSet rows = statement.getResultSet();
          client.see("same rows", () -> statement.getResultSet() == rows);
          client.see("way back", () -> rows.getStatement() == statement);
          client.see("warnings", statement::getWarnings);
          client.see("more", statement::getMoreResults);
          client.see("closed", rows::isClosed);
          client.see("rows", statement::getResultSet);
          client.see("count", statement::getUpdateCount);
          client.see("large count", statement::getLargeUpdateCount);

          ResultSet kept = statement.executeQuery(QUERY);
          client.see("keep", () -> statement.getMoreResults(Statement.KEEP_CURRENT_RESULT));
          client.seeRows(kept);
          statement.execute("UPDATE sale SET product = product");
          client.see("count", statement::getUpdateCount);
        });
  }

  @Test
  void executingAgainClosesThePreviousResult() throws SQLException {
    assertLikeThePlainDriver(
        (connection, client) -> {
          Statement statement = connection.createStatement();
          ResultSet passed = statement.executeQuery("SELECT 1");
          ResultSet answered = statement.executeQuery(QUERY);
          ResultSet last = statement.executeQuery(QUERY);
          client.see("earlier results", () -> passed.isClosed() + " " + answered.isClosed());
          statement.closeOnCompletion();
          client.see("statement", statement::isClosed);
          last.close();
          client.see("completed", statement::isClosed);
        });
  }

  @Test
  void useAfterClose() throws SQLException {
    assertLikeThePlainDriver(
        (connection, client) -> {
          Statement statement = connection.createStatement();
          Statement survivor = connection.createStatement();
          ResultSet rows = statement.executeQuery(QUERY);
          statement.close();
          statement.close();
          client.see("next", rows::next);
          client.see("rows", statement::getResultSet);
          client.see("count", statement::getUpdateCount);
          client.see("execute", () -> statement.execute(QUERY));
          connection.close();
          client.see("connection", () -> stateOf(survivor).substring(0, 2));
        });
  }

  /** pgjdbc switches a prepared statement to binary at its fifth run, and prints otherwise then. */
  @Test
  void repeatedRunsPrintAlike() throws SQLException {
    String sql = "SELECT a.weight, COUNT(*)" + JOIN + "GROUP BY a.weight ORDER BY 1";
    assertLikeThePlainDriver(
        (connection, client) -> {
          for (int run = 0; run < 8; run++) {
            try (Statement statement = connection.createStatement()) {
              client.seeRows(statement.executeQuery(sql));
            }
          }
        });
  }

  private void assertLikeThePlainDriver(Client client) throws SQLException {
    Transcript expected = new Transcript();
    Transcript actual = new Transcript();
    try (Connection plain = database.plain();
        Connection connex = database.connex("connex.route=memory")) {
      Explanation.of(connex, QUERY).assertRoute("memory");
      client.run(plain, expected);
      client.run(connex, actual);
    }
    assertThat(actual.lines()).isNotEmpty().containsExactlyElementsOf(expected.lines());
  }

  private static boolean set(PreparedStatement statement, int index) throws SQLException {
    statement.setInt(index, 0);
    return true;
  }

  private static String stateOf(Statement statement) {
    try {
      return "ran " + statement.execute(QUERY);
    } catch (SQLException e) {
      return e.getSQLState();
    }
  }
}
