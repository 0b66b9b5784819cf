package io.connex.it.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A table or a column that cannot change the groups is not fetched. */
class IdleJoinsIT {
  @AutoClose private static TestDatabase database;
  @AutoClose private QueryAssertions both;

  @BeforeAll
  static void create() throws SQLException {
    database = Vendor.POSTGRESQL.createDatabase();
  }

  @BeforeEach
  void load() throws SQLException {
    database.execute(
        "DROP TABLE IF EXISTS child, parent CASCADE",
        "CREATE TABLE parent (id INT PRIMARY KEY, doc JSONB)",
        "CREATE TABLE child (id INT PRIMARY KEY, parent BIGINT CONSTRAINT up REFERENCES parent)",
        "INSERT INTO parent VALUES (1, '1'), (2, '2')",
        "INSERT INTO child VALUES (1, 1), (2, 1), (3, NULL)");
    both = QueryAssertions.open(database, "connex.route=memory");
  }

  private List<String> fetchesOf(String sql) throws SQLException {
    both.assertAnswers("memory", sql);
    return Explanation.of(both.connex(), sql).fetches();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(DISTINCT p.id) FROM parent p LEFT JOIN child c ON c.parent = p.id",
        "SELECT COUNT(*) FROM (SELECT DISTINCT p.* FROM parent p LEFT JOIN child c ON c.parent = p.id) t",
        "SELECT SUM(c.id) FROM child c LEFT JOIN parent p ON c.parent = p.id"
      })
  void anUnreadOptionalSideIsNotFetched(String sql) throws SQLException {
    assertThat(fetchesOf(sql)).hasSize(1);
  }

  @Test
  void aKeyThatIsNotRepeatedIsCountedWithoutItsValues() throws SQLException {
    assertThat(
            fetchesOf(
                "SELECT COUNT(DISTINCT c.id) FROM child c LEFT JOIN parent p ON c.parent = p.id"))
        .singleElement()
        .asString()
        .doesNotContain("\"id\"");
  }

  @Test
  void aCarriedColumnIsNotFetched() throws SQLException {
    assertThat(
            fetchesOf(
                "SELECT p.*, COUNT(*) FROM parent p JOIN child c ON c.parent = p.id GROUP BY p.id"))
        .hasSize(2)
        .noneMatch(fetch -> fetch.contains("doc"));
  }
}
