package io.connex.route.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InspectorTest {
  private static final String JOIN = " FROM orders o JOIN item i ON i.ord = o.id";

  private Connection connection;
  private Inspector inspector;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:connex:h2:mem:");
    inspector = connection.unwrap(Inspector.class);
    connection
        .createStatement()
        .execute(
            """
            CREATE TABLE customer (id INT PRIMARY KEY, credit INT);
            CREATE TABLE orders (id INT PRIMARY KEY, customer INT, fee INT);
            CREATE TABLE item (ord INT, line INT, qty INT, PRIMARY KEY (ord, line));
            CREATE SEQUENCE ticket""");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void tellsTheWayOfTheLastStatementOnce() throws SQLException {
    inspector.setRoute("memory");
    column("SELECT COUNT(*)" + JOIN);
    assertThat(inspector.takeVerdict())
        .isEqualTo(new Inspector.Verdict("memory", "connex.route is memory", 1));
    assertThat(inspector.takeVerdict()).isNull();
    assertThat(inspector.progress()).isNull();
  }

  @Test
  void plansWhatTheRouteLeavesToTheDatabase() throws SQLException {
    inspector.setRoute("native");
    Inspector.Plan plan =
        inspector.plan("SELECT o.customer, MAX(qty)" + JOIN + " GROUP BY customer");
    assertThat(plan.verdict().route()).isEqualTo("native");
    Inspector.Node root = plan.passes().get(0).root();
    assertThat(root.variables()).containsExactly("O.CUSTOMER");
    assertThat(root.children()).extracting(Inspector.Node::projection).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DELETE FROM item", "SELECT SUM(NEXT VALUE FOR ticket)" + JOIN})
  void hasNoPlanForWhatWrites(String sql) {
    assertThatThrownBy(() -> inspector.plan(sql)).extracting("SQLState").isEqualTo("0A000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SUM(o.fee) |                                        | sum(O.FEE) counts a row of O again for each match in I
          AVG(o.fee) | GROUP BY o.customer                    | avg(O.FEE)
          SUM(CASE WHEN qty > 1 THEN fee END) |               | a row of O again
          SUM(c.credit) | JOIN customer c ON c.id = o.customer | each match in O and I
          SUM(i.qty) | JOIN item j ON j.ord = o.id            | each match in J
          """)
  void warnsOnEveryRouteOfRowsThatAreAddedTwice(String call, String rest, String warning)
      throws SQLException {
    for (String route : List.of("auto", "memory", "native")) {
      inspector.setRoute(route);
      String query = "SELECT " + call + JOIN + " " + orEmpty(rest);
      assertThat(warnings(query)).singleElement().asString().contains(warning);
      assertThat(warnings("SELECT COUNT(*) FROM (" + query + ") q (n)")).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT SUM(qty), AVG(qty * fee + fee)" + JOIN,
        "SELECT SUM(qty)" + JOIN + " LEFT JOIN customer c ON c.id = o.customer",
        "SELECT COUNT(fee), MAX(fee), SUM(DISTINCT fee), SUM(CASE WHEN fee > 0 THEN 1 END)" + JOIN,
        "SELECT SUM(fee)" + JOIN + " WHERE i.line = 1 AND qty > 0",
        "SELECT SUM(fee)" + JOIN + " GROUP BY i.line",
        "SELECT SUM(fee) FROM orders JOIN (SELECT ord, SUM(qty) n FROM item GROUP BY ord) ON id = ord"
      })
  void isQuietWhenKeysRuleRepeatsOut(String query) throws SQLException {
    assertThat(warnings(query)).isEmpty();
  }

  private static String orEmpty(String text) {
    return text == null ? "" : text;
  }

  private List<String> warnings(String query) throws SQLException {
    return column("EXPLAIN CONNEX " + query).stream()
        .filter(line -> line.startsWith("warning: "))
        .toList();
  }

  private List<String> column(String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (ResultSet rows = connection.createStatement().executeQuery(sql)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }
}
