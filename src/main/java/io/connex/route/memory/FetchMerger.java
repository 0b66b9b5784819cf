package io.connex.route.memory;

import io.connex.source.Estimator;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the fetches that share one UNION ALL statement, since that costs less than a trip each.
 */
final class FetchMerger {

  /** What a tag and the other fetches' empty columns add to the time of a fetch. */
  private static final double UNION_OVERHEAD = 0.5;

  /** The same for one that then comes through a cursor, because another has parameters. */
  private static final double CURSOR_OVERHEAD = 1;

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
    boolean anyCursor = fetches.stream().anyMatch(FetchMerger::hasParameters);
    List<List<Fetch>> statements = new ArrayList<>();
    List<Fetch> merged = new ArrayList<>();
    List<Fetch> mergedWithoutCursor = new ArrayList<>();
    for (Fetch fetch : fetches) {
      boolean mergeable = fetch.sql().blocks().isEmpty() && fetch.fields().size() <= MAX_FIELDS;
      double time = mergeable ? estimator.estimate(fetch).nanos() : Double.POSITIVE_INFINITY;
      if (time * UNION_OVERHEAD > trip) {
        statements.add(List.of(fetch));
      } else if (anyCursor && !hasParameters(fetch) && time * CURSOR_OVERHEAD > trip) {
        mergedWithoutCursor.add(fetch);
      } else {
        merged.add(fetch);
      }
    }
    statements.addAll(0, List.of(merged, mergedWithoutCursor));
    statements.removeIf(List::isEmpty);
    return statements;
  }

  private static boolean hasParameters(Fetch fetch) {
    return fetch.sql().has(SqlText.Parameter.class);
  }
}
