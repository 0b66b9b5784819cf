package io.connex.it.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** Checks a query's route and answer together, against the plain driver. */
public record QueryAssertions(Connection plain, Connection connex) implements AutoCloseable {
  /** Opens both connections, the second with settings such as {@code connex.route=memory}. */
  public static QueryAssertions open(TestDatabase database, String... settings)
      throws SQLException {
    Connection connex = database.connex(settings);
    return new QueryAssertions(database.plain(), connex);
  }

  public Answer assertAnswers(String route, String sql) throws SQLException {
    return assertAnswers(route, Query.of(sql));
  }

  /** Asserts the route that EXPLAIN CONNEX names, and the plain driver's answer. */
  public Answer assertAnswers(String route, Query query) throws SQLException {
    Answer answer = assertSameAnswer(query);
    Explanation explanation = Explanation.of(connex, query);
    assertThat(explanation.route()).as("%s%n%s", query.sql(), explanation).isEqualTo(route);
    return answer;
  }

  /** Asserts the route and returns the first value, for a test that knows the answer itself. */
  public static String valueBy(String route, Connection connex, String sql) throws SQLException {
    String value = Sql.value(connex, sql);
    Explanation.of(connex, sql).assertRoute(route);
    return value;
  }

  /** Asserts the plain driver's answer, by whichever route. */
  public Answer assertSameAnswer(Query query) throws SQLException {
    Answer expected = query.run(plain);
    Answer actual = query.run(connex);
    failOn(new Comparison(query, expected).with(actual, plain), query);
    return actual;
  }

  /** Asserts that the database rejects the query, and that Connex gives the same error. */
  public SQLException assertSameError(Query query) {
    SQLException expected = assertThrows(SQLException.class, () -> query.run(plain), query.sql());
    SQLException actual = assertThrows(SQLException.class, () -> query.run(connex), query.sql());
    failOn(SqlErrors.difference(expected, actual), query);
    return actual;
  }

  /** Asserts that the forced route refuses the query, and returns the reason. */
  public String assertDeclines(Query query) {
    SQLException refusal = assertThrows(SQLException.class, () -> query.run(connex), query.sql());
    assertThat(refusal.getSQLState())
        .as("%s%n%s", query.sql(), refusal)
        .isEqualTo(SqlErrors.DECLINED);
    return refusal.getMessage();
  }

  /** Runs a statement on both connections, to give them the same state. */
  public void executeOnBoth(String sql) throws SQLException {
    Sql.execute(plain, sql);
    Sql.execute(connex, sql);
  }

  private static void failOn(Optional<Difference> difference, Query query) {
    if (difference.isPresent()) {
      throw new AssertionError(query.sql() + "\n" + difference.get());
    }
  }

  @Override
  public void close() throws SQLException {
    try (plain) {
      connex.close();
    }
  }
}
