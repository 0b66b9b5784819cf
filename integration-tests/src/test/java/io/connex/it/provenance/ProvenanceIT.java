package io.connex.it.provenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Where the provenance functions may stand, what they print, and how they fail. */
@ParameterizedClass
@EveryVendor
class ProvenanceIT {
  private static final String SALES = " FROM customer c JOIN sale s ON s.customer = c.id";
  private static TestDatabase database;
  private static Connection connection;

  @Parameter private Vendor vendor;

  @BeforeParameterizedClassInvocation
  static void create(Vendor vendor) throws SQLException {
    database = vendor.createDatabase();
    database.execute(
        "CREATE TABLE customer (id INT NOT NULL PRIMARY KEY, region VARCHAR(10))",
        "INSERT INTO customer VALUES (3, 'south'), (2, 'north'), (1, 'north'), (4, 'west')",
        "CREATE TABLE sale (id INT NOT NULL PRIMARY KEY, customer INT, amount INT)",
        "INSERT INTO sale VALUES (13, 3, NULL), (12, 2, 8), (11, 1, 5), (10, 1, 5)",
        "CREATE TABLE visit (customer INT, seconds INT, unused INT)",
        "INSERT INTO visit VALUES (1, 9, 0), (1, 9, 1), (2, NULL, 2)");
    connection = database.connex();
  }

  @AfterParameterizedClassInvocation
  static void drop() throws SQLException {
    connection.close();
    database.close();
  }

  @Test
  void everyRouteSettingGivesTheSameWitness() throws SQLException {
    String sql = "SELECT CONNEX_WITNESS_MAX(s.amount)" + SALES;
    for (String route : List.of("auto", "native", "memory", "pushdown")) {
      try (Connection other = database.connex("connex.route=" + route)) {
        assertThat(rows(other, sql)).containsExactly("{'c':{'id':2},'s':{'id':12}}");
        assertThat(rows(other, "EXPLAIN CONNEX " + sql)).startsWith("route: memory");
        assertThat(rows(other, "EXPLAIN CONNEX ANALYZE " + sql)).startsWith("route: memory");
      }
    }
  }

  @Test
  void overAnInnerBlockAWitnessNamesTheInnerGroup() throws SQLException {
    assertThat(
            rows(
                "SELECT region, MAX(total), CONNEX_WITNESS_MAX(total), CONNEX_WITNESS_MIN(total)"
                    + (" FROM (SELECT c.region, c.id, SUM(s.amount) AS total" + SALES)
                    + " GROUP BY c.region, c.id) t GROUP BY region ORDER BY region"))
        .containsExactly(
            "north|10|{'t':{'region':'north','id':1}}|{'t':{'region':'north','id':2}}",
            "south|null|null|null");
  }

  @Test
  void itMayStandInAnyBlock() throws SQLException {
    String byRegion = "SELECT c.region, CONNEX_WITNESS() AS w" + SALES + " GROUP BY c.region";
    assertThat(rows("WITH t AS (" + byRegion + ") SELECT MAX(w) FROM t"))
        .containsExactly("{'c':{'id':3},'s':{'id':13}}");
    assertThat(rows("SELECT id, (SELECT CONNEX_WHY() FROM sale) FROM customer WHERE id = 4"))
        .containsExactly("4|{'sale':[{'id':10},{'id':11},{'id':12},{'id':13}]}");
    assertThat(
            rows(
                "SELECT CONNEX_WITNESS() FROM sale UNION ALL"
                    + " SELECT CONNEX_WITNESS_MAX(id) FROM customer ORDER BY 1"))
        .containsExactly("{'customer':{'id':4}}", "{'sale':{'id':10}}");
  }

  @Test
  void noRowsHaveNoProvenance() throws SQLException {
    assertThat(
            rows("SELECT CONNEX_WITNESS(), CONNEX_WHY(), CONNEX_HOW()" + SALES + " AND s.id < 0"))
        .containsExactly("null|null|null");
  }

  @Test
  void aFilterNarrowsTheRows() throws SQLException {
    assertThat(
            rows(
                "SELECT CONNEX_WHY() FILTER (WHERE s.amount > 5 * c.id - 3)"
                    + SALES
                    + " AND c.id > 1"))
        .containsExactly("{'c':[{'id':2}],'s':[{'id':12}]}");
  }

  @Test
  void aTableWithoutAKeyGoesByTheColumnsThatAreUsed() throws SQLException {
    assertThat(
            rows(
                "SELECT c.id, SUM(v.seconds), CONNEX_WITNESS(), CONNEX_HOW() FROM customer c LEFT JOIN"
                    + " visit v ON v.customer = c.id WHERE c.id < 4 GROUP BY c.id ORDER BY c.id"))
        .containsExactly(
            "1|18|{'c':{'id':1},'v':{'customer':1,'seconds':9}}|{'product':[{'c':{'id':1}},{'sum':["
                + "{'v':{'customer':1,'seconds':9}},{'v':{'customer':1,'seconds':9}}]}]}",
            "2|null|{'c':{'id':2},'v':{'customer':2,'seconds':null}}|{'product':[{'c':{'id':2}},"
                + "{'v':{'customer':2,'seconds':null}}]}",
            "3|null|{'c':{'id':3},'v':null}|{'c':{'id':3}}");
    assertThat(rows("SELECT CONNEX_WITNESS() FROM customer c, visit v"))
        .containsExactly("{'c':{'id':1},'v':{}}");
  }

  @Test
  void anAliasThatComesTwiceIsNumbered() throws SQLException {
    assertThat(
            rows(
                "WITH t AS (SELECT id FROM sale s) SELECT CONNEX_WITNESS()"
                    + " FROM t one JOIN t two ON two.id = one.id + 1"))
        .containsExactly("{'s':{'id':10},'s_2':{'id':11}}");
  }

  @Test
  void aPreparedStatementIsDescribedAndTakesParameters() throws SQLException {
    String sql =
        "SELECT CONNEX_WITNESS_MIN(s.amount), connex_why() AS reasons" + SALES + " AND c.id = ?";
    try (PreparedStatement statement = connection.prepareStatement(sql);
        PreparedStatement explain = connection.prepareStatement("EXPLAIN CONNEX " + sql)) {
      for (int id : new int[] {1, 2, 1, 2, 1, 2}) {
        statement.setInt(1, id);
        try (ResultSet rows = statement.executeQuery()) {
          assertThat(rows.next()).isTrue();
          assertThat(plain(rows.getString("connex_witness_min")))
              .isEqualTo("{'c':{'id':%d},'s':{'id':%d}}".formatted(id, 8 + 2 * id));
          assertThat(plain(rows.getString("reasons"))).startsWith("{'c':[{'id':" + id + "}]");
        }
      }
      assertThat(statement.getMetaData().getColumnLabel(1))
          .isEqualToIgnoringCase("connex_witness_min");
      explain.setInt(1, 1);
      try (ResultSet rows = explain.executeQuery()) {
        assertThat(rows.next() ? rows.getString(1) : "").isEqualTo("route: memory");
      }
    }
  }

  @Test
  void anyKeyAndAnyAliasMakeValidJson() throws SQLException {
    List<String> keys = List.of("", "\"", "\\", "a\nb\t\u0001", "null", "12", "z'\u2028", "é😀");
    database.execute("CREATE TABLE odd (n INT, k VARCHAR(20) NOT NULL PRIMARY KEY)");
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO odd VALUES (?, ?)")) {
      for (String key : keys) {
        insert.setInt(1, keys.indexOf(key));
        insert.setString(2, key);
        insert.executeUpdate();
      }
    }
    String quote = connection.getMetaData().getIdentifierQuoteString();
    String alias = "a\"\\ b";
    String sql =
        "SELECT n, CONNEX_WITNESS(), CONNEX_WHY(), CONNEX_HOW() FROM odd %s GROUP BY n ORDER BY n"
            .formatted(quote + alias.replace(quote, quote + quote) + quote);

    List<List<String>> rows = Query.of(sql).run(connection).texts();

    assertThat(rows).hasSameSizeAs(keys);
    for (int row = 0; row < keys.size(); row++) {
      JsonNode witness = Json.parse(rows.get(row).get(1));
      assertThat(witness.get(alias).elements().next().textValue()).isEqualTo(keys.get(row));
      assertThat(Json.parse(rows.get(row).get(2)).get(alias)).containsExactly(witness.get(alias));
      assertThat(Json.parse(rows.get(row).get(3))).isEqualTo(witness);
    }
  }

  @Test
  void aKeyOfAnyTypeHasAValue() throws SQLException {
    assumeTrue(vendor == Vendor.POSTGRESQL, "it is about PostgreSQL alone");
    database.execute(
        "CREATE TABLE typed (n numeric, f real, g float8, b boolean, d date, y bytea, j jsonb,"
            + " a int[], PRIMARY KEY (n, f, g, b, d, y, j, a))",
        "INSERT INTO typed VALUES (1.50, 0.1, 1e300, TRUE, '2020-02-29', '\\x00', '[\"x\"]', '{1}'),"
            + " ('NaN', '-Infinity', 'NaN', FALSE, 'infinity', '', '1', '{}')");
    assertThat(Sql.value(connection, "SELECT CONNEX_WHY() FROM typed").replace('"', '\''))
        .isEqualTo(
            "{'typed':[{'n':1.50,'f':0.1,'g':1e+300,'b':true,'d':'2020-02-29','y':'\\\\x00',"
                + "'j':'[\\'x\\']','a':'{1}'},{'n':'NaN','f':'-Infinity','g':'NaN','b':false,"
                + "'d':'infinity','y':'\\\\x','j':'1','a':'{}'}]}");
  }

  @Test
  void theWitnessOfATextKeyDoesNotDependOnWhatWasReadBefore() throws SQLException {
    database.execute(
        "CREATE TABLE word (w VARCHAR(5) NOT NULL PRIMARY KEY, n INT)",
        "INSERT INTO word VALUES ('m', 1), ('z', 1), ('b', 1), ('a', 2)");
    String sql = "SELECT CONNEX_WITNESS_MIN(n) FROM word";
    assertThat(rows("SELECT CONNEX_WITNESS() FROM word WHERE w > 'x'"))
        .containsExactly("{'word':{'w':'z'}}");
    assertThat(rows(sql)).containsExactly("{'word':{'w':'b'}}").isEqualTo(rows(sql));
  }

  @Test
  void beyondItsLimitEachFailsClearlyWhileAWitnessHasNone() throws SQLException {
    database.execute(
        "CREATE TABLE hundred (n INT NOT NULL PRIMARY KEY)",
        IntStream.range(0, 101)
            .mapToObj(n -> "(" + n + ")")
            .collect(Collectors.joining(", ", "INSERT INTO hundred VALUES ", "")),
        "CREATE TABLE many (n INT NOT NULL PRIMARY KEY)",
        "INSERT INTO many SELECT 101 * a.n + b.n FROM hundred a, hundred b");
    String cube = " FROM many a, many b, many c, many d, many e, many f";

    assertThat(refusal("SELECT CONNEX_WHY() FROM many")).contains("over 10000 rows");
    assertThat(refusal("SELECT CONNEX_HOW()" + cube)).contains("over 1000000 characters");
    assertThat(rows("SELECT CONNEX_WITNESS_MAX(a.n - f.n)" + cube).get(0))
        .startsWith("{'a':{'n':10200},'b':{'n':0}");
  }

  @Test
  void whatCannotBeAnsweredIsRefusedAndNeverRunByTheDatabase() {
    String inner = "(SELECT CONNEX_WITNESS() FROM sale s WHERE s.customer = c.id)";
    for (String sql :
        List.of(
            "SELECT CONNEX_WITNESS(1)" + SALES,
            "SELECT CONNEX_WITNESS_MAX()" + SALES,
            "SELECT CONNEX_WITNESS_MAX(c.id, s.id)" + SALES,
            "SELECT CONNEX_WHY() OVER ()" + SALES,
            "SELECT " + inner + " FROM customer c",
            "SELECT COUNT(*)" + SALES + " WHERE " + inner + " > 'a'")) {
      assertThat(refusal(sql)).startsWith("Connex cannot give the provenance of this query: ");
      assertThat(refusal("EXPLAIN CONNEX ANALYZE " + sql)).isEqualTo(refusal(sql));
    }
  }

  @Test
  void anInvalidQueryGetsTheDatabasesOwnError() {
    SQLException error =
        assertThrows(SQLException.class, () -> rows("SELECT CONNEX_WHY() FROM nowhere"));
    assertThat(error.getSQLState()).isNotEqualTo(SqlErrors.DECLINED);
    assertThat(error.getMessage()).containsIgnoringCase("nowhere");
  }

  @Test
  void theNamesMeanNothingInAStringOrAsALabel() throws SQLException {
    assertThat(rows("SELECT '$', 'connex_why()' AS connex_how, COUNT(*) FROM sale"))
        .containsExactly("$|connex_why()|4");
  }

  private static String refusal(String sql) {
    SQLException error = assertThrows(SQLException.class, () -> rows(sql), sql);
    assertThat(error.getSQLState()).as("%s%n%s", sql, error).isEqualTo(SqlErrors.DECLINED);
    return error.getMessage();
  }

  private static List<String> rows(String sql) throws SQLException {
    return rows(connection, sql);
  }

  private static List<String> rows(Connection on, String sql) throws SQLException {
    return Query.of(sql).run(on).texts().stream().map(row -> plain(String.join("|", row))).toList();
  }

  /** Some databases fold names to upper case. */
  private static String plain(String text) {
    return text.replace('"', '\'').toLowerCase(Locale.ROOT);
  }
}
