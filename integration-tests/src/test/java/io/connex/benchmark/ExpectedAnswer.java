package io.connex.benchmark;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The database's answer to a query, ready to be compared with that of many runs. */
final class ExpectedAnswer {
  /** For runs that have nothing to be compared with. */
  static final ExpectedAnswer UNKNOWN = new ExpectedAnswer(null, false);

  private final @Nullable Rows rows;
  private final boolean ordered;
  private final Map<List<@Nullable String>, Long> counts;

  ExpectedAnswer(@Nullable Rows rows, boolean ordered) {
    this.rows = rows;
    this.ordered = ordered;
    this.counts = rows == null || ordered ? Map.of() : countsOf(rows);
  }

  Optional<String> difference(Rows actual) {
    // Equal text is the rule. The full check makes enough garbage to slow the next timed run.
    if (rows == null
        || rows.cells().equals(actual.cells())
        || (!ordered && counts.equals(countsOf(actual)))) {
      return Optional.empty();
    }
    return new AnswerCheck(ordered, true).difference(rows, actual);
  }

  private static Map<List<@Nullable String>, Long> countsOf(Rows rows) {
    return rows.cells().stream().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
  }
}
