package io.connex.route.memory;

import io.connex.source.Estimator;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Chooses the fetches that share one UNION ALL statement, since that costs less than a trip each.
 */
final class FetchMerger {

  /** What a tag and the other fetches' empty columns add to the time of a fetch. */
  private static final double UNION_OVERHEAD = 0.5;

  /** A statement with parameters is read through a cursor, where more rows take more trips. */
  private static final int FIRST_BATCH_ROWS = 250;

  /** Each fetch may widen the rows of all the others. */
  private static final int MAX_FIELDS = 32;

  private FetchMerger() {}

  /** The fetches of each statement. */
  static List<List<Fetch>> statementsFor(List<Fetch> fetches, Estimator estimator) {
    double trip = estimator.timePerRoundTrip();
    if (trip == 0 || fetches.size() < 2) {
      return fetches.stream().map(List::of).toList();
    }
    estimator.prefetch(fetches);
    List<Fetch> quick =
        fetches.stream()
            .filter(fetch -> fetch.sql().blocks().isEmpty() && fetch.fields().size() <= MAX_FIELDS)
            .filter(fetch -> estimator.estimate(fetch).nanos() * UNION_OVERHEAD <= trip)
            .toList();
    double rows = quick.stream().mapToDouble(fetch -> estimator.estimate(fetch).rows()).sum();
    List<List<Fetch>> statements =
        new ArrayList<>(
            quick.stream()
                .collect(
                    Collectors.partitioningBy(
                        fetch -> rows > FIRST_BATCH_ROWS && hasParameters(fetch)))
                .values());
    fetches.stream().filter(fetch -> !quick.contains(fetch)).map(List::of).forEach(statements::add);
    statements.removeIf(List::isEmpty);
    return statements;
  }

  private static boolean hasParameters(Fetch fetch) {
    return fetch.sql().has(SqlText.Parameter.class);
  }
}
