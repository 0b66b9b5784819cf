package io.connex.it.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Answer;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.RowOrder;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries out the steps of one case file on a fresh database. */
final class CaseRunner implements AutoCloseable {
  private final Vendor vendor;
  private final Map<String, QueryAssertions> routes = new LinkedHashMap<>();
  private TestDatabase database;
  private Connection plain;

  CaseRunner(Vendor vendor) {
    this.vendor = vendor;
  }

  /** Inside a test, so that the absence of a database skips it. */
  private void open() throws SQLException {
    if (database == null) {
      database = vendor.createDatabase();
      plain = database.plain();
      for (String route : Stream.concat(vendor.routes().stream(), Stream.of("auto")).toList()) {
        routes.put(route, new QueryAssertions(plain, database.connex("connex.route=" + route)));
      }
    }
  }

  void prepare(Step step) throws SQLException {
    open();
    String[] statements = step.statements(vendor.gaps());
    Sql.execute(plain, statements);
    if (step.kind() == Step.Kind.SESSION) {
      for (QueryAssertions route : routes.values()) {
        Sql.execute(route.connex(), statements);
      }
    }
  }

  void check(Step written, String route) throws SQLException {
    open();
    Step step = written.under(vendor.gaps(), route);
    Query query = step.query().on(vendor);
    QueryAssertions forced = routes.get(route);
    QueryAssertions auto = routes.get("auto");
    switch (step.kind()) {
      case SETUP, SESSION -> throw new IllegalArgumentException("not a query");
      case MEMORY -> {
        checkRows(step, forced.assertAnswers(route, query));
        auto.assertSameAnswer(query);
        checkWidth(step, forced);
      }
      case DECLINED -> {
        checkRows(step, auto.assertSameAnswer(query));
        String reason = forced.assertDeclines(query);
        assertThat(reason).isNotBlank().containsIgnoringCase(step.option("reason").orElse(""));
      }
      case NATIVE -> checkRows(step, forced.assertAnswers("native", query));
      case ERROR -> {
        forced.assertSameError(query);
        auto.assertSameError(query);
      }
    }
  }

  private static void checkWidth(Step step, QueryAssertions forced) throws SQLException {
    if (step.option("width").isPresent()) {
      Explanation explanation = Explanation.of(forced.connex(), step.query());
      assertThat(explanation.width()).as("%s", explanation).isEqualTo(step.option("width").get());
    }
  }

  private static void checkRows(Step step, Answer answer) {
    if (step.option("rows").isEmpty()) {
      return;
    }
    List<String> expected = step.option("rows").get().lines().toList();
    List<String> actual =
        answer.rows().stream()
            .map(row -> row.stream().map(Object::toString).collect(Collectors.joining("|")))
            .toList();
    if (new RowOrder(step.sql()).isOrdered()) {
      assertThat(actual).containsExactlyElementsOf(expected);
    } else {
      assertThat(actual).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Override
  public void close() throws SQLException {
    for (QueryAssertions route : routes.values()) {
      route.close();
    }
    if (database != null) {
      database.close();
    }
  }
}
