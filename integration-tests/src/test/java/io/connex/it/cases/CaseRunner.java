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
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;

/** Carries out the steps of one case file on a fresh database. */
final class CaseRunner implements AutoCloseable {
  private final TestDatabase database;
  private final QueryAssertions memory;
  private final QueryAssertions auto;

  CaseRunner(Vendor vendor) throws SQLException {
    database = vendor.createDatabase();
    memory = QueryAssertions.open(database, "connex.route=memory");
    auto = new QueryAssertions(memory.plain(), database.connex("connex.route=auto"));
  }

  void run(Step step) throws SQLException {
    Query query = step.query();
    switch (step.kind()) {
      case SETUP -> Sql.execute(memory.plain(), step.sql());
      case SESSION -> {
        memory.executeOnBoth(step.sql());
        Sql.execute(auto.connex(), step.sql());
      }
      case MEMORY -> {
        checkRows(step, memory.assertAnswers("memory", query));
        auto.assertSameAnswer(query);
        checkWidth(step);
      }
      case DECLINED -> {
        checkRows(step, auto.assertAnswers("native", query));
        String reason = memory.assertDeclines(query);
        assertThat(reason).isNotBlank().containsIgnoringCase(step.option("reason").orElse(""));
      }
      case EITHER -> {
        checkRows(step, auto.assertSameAnswer(query));
        assertRightUnlessDeclined(query);
      }
      case NATIVE -> checkRows(step, memory.assertAnswers("native", query));
      case ERROR -> {
        memory.assertSameError(query);
        auto.assertSameError(query);
      }
    }
  }

  private void assertRightUnlessDeclined(Query query) throws SQLException {
    try {
      memory.assertSameAnswer(query);
    } catch (SQLException error) {
      if (!QueryAssertions.DECLINED.equals(error.getSQLState())) {
        throw error;
      }
    }
  }

  private void checkWidth(Step step) throws SQLException {
    if (step.option("width").isPresent()) {
      Explanation explanation = Explanation.of(memory.connex(), step.query());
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
    try (database;
        memory) {
      auto.close();
    }
  }
}
