package io.connex.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The database's answer to a query, which remembers the answers that it found equal. */
final class ExpectedAnswer {
  /** For runs that have nothing to be compared with. */
  static final ExpectedAnswer UNKNOWN = new ExpectedAnswer(null, false);

  private final @Nullable Rows rows;
  private final AnswerCheck check;
  private final List<Rows> equal = new ArrayList<>();

  ExpectedAnswer(@Nullable Rows rows, boolean ordered) {
    this.rows = rows;
    this.check = new AnswerCheck(ordered, true);
  }

  Optional<String> difference(Rows actual) {
    if (rows == null || rows.cells().equals(actual.cells()) || equal.contains(actual)) {
      return Optional.empty();
    }
    Optional<String> difference = check.difference(rows, actual);
    if (difference.isEmpty()) {
      equal.add(actual);
    }
    return difference;
  }
}
