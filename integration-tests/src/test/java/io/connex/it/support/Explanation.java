package io.connex.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** The lines of {@code EXPLAIN CONNEX}. */
public record Explanation(List<String> lines) {
  public static Explanation of(Connection connex, String sql) throws SQLException {
    return of(connex, Query.of(sql));
  }

  public static Explanation of(Connection connex, Query query) throws SQLException {
    Answer answer = query.withSql("EXPLAIN CONNEX " + query.sql()).run(connex);
    return new Explanation(answer.texts().stream().map(row -> row.get(0)).toList());
  }

  /** Runs the query, so that the route is the one that answered, and there are steps. */
  public static Explanation analyze(Connection connex, Query query) throws SQLException {
    return of(connex, query.withSql("ANALYZE " + query.sql()));
  }

  /** The route, which must be on the first line. */
  public String route() {
    return new Explanation(lines.stream().limit(1).toList()).first("route: ");
  }

  public void assertRoute(String expected) {
    assertThat(route()).as("%s", this).isEqualTo(expected);
  }

  public String reason() {
    return first("reason: ");
  }

  public String width() {
    return first("width: ");
  }

  public List<String> fetches() {
    return all("fetch: ");
  }

  public List<String> steps() {
    return all("step: ");
  }

  private String first(String prefix) {
    return all(prefix).stream().findFirst().orElse("");
  }

  private List<String> all(String prefix) {
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }

  @Override
  public String toString() {
    return String.join("\n", lines);
  }
}
