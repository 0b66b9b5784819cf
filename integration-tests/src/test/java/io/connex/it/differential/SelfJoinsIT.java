package io.connex.it.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Self-joins under set semantics, of which the general generator makes few that have a core. */
class SelfJoinsIT {
  private static final int QUERIES = 150;

  private final Random random = new Random(2507);

  @ParameterizedTest
  @ValueSource(strings = {"memory", "pushdown"})
  void aCoreHasTheDatabasesAnswer(String route) throws SQLException {
    int reduced = 0;
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase();
        QueryAssertions queries = QueryAssertions.open(database, "connex.route=" + route)) {
      database.execute(
          "CREATE TABLE edge (x INT, y INT, w INT)",
          "INSERT INTO edge VALUES (1, 2, 1), (2, 3, 2), (3, 1, NULL), (2, 4, 3), (4, NULL, 1),"
              + " (NULL, 5, 2), (5, 6, 3), (7, 7, 1), (8, 2, 2), (9, 0, 3), (NULL, NULL, 1)");
      for (int query = 0; query < QUERIES; query++) {
        int tables = 2 + random.nextInt(4);
        String sql = query(tables);
        queries.assertAnswers(route, sql);
        String plan = Explanation.of(queries.connex(), sql).toString();
        reduced += IntStream.range(0, tables).allMatch(t -> plan.contains("e" + t + "(")) ? 0 : 1;
      }
    }
    assertThat(reduced).isBetween(QUERIES / 5, QUERIES * 4 / 5);
  }

  private String query(int tables) {
    StringBuilder from = new StringBuilder(" FROM edge e0");
    for (int table = 1; table < tables; table++) {
      from.append(random.nextInt(10) == 0 ? " LEFT" : "")
          .append(" JOIN edge e%1$d ON e%1$d.%2$s".formatted(table, pick("x", "y")))
          .append(pick(" = ", " = ", " = ", " IS NOT DISTINCT FROM "))
          .append(column(table));
    }
    List<String> conditions = new ArrayList<>(List.of("TRUE"));
    while (random.nextBoolean()) {
      conditions.add(
          pick(
              column(tables) + " = " + column(tables),
              column(tables) + " < " + column(tables),
              "e" + random.nextInt(tables) + ".w > 1",
              "e" + random.nextInt(tables) + ".w > 1"));
    }
    String rows = from + " WHERE " + String.join(" AND ", conditions);
    String key = column(tables);
    return pick(
        "SELECT DISTINCT " + key + rows,
        "SELECT DISTINCT " + key + ", " + column(tables) + rows,
        "SELECT " + key + ", MAX(e" + random.nextInt(tables) + ".w)" + rows + " GROUP BY " + key,
        "SELECT COUNT(DISTINCT " + key + ")" + rows,
        "SELECT COUNT(*) FROM (SELECT DISTINCT " + key + rows + ") t");
  }

  /** A column of one of the first tables. */
  private String column(int tables) {
    return "e" + random.nextInt(tables) + "." + pick("x", "y");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
