package io.connex.source;

import io.connex.dialect.Estimates;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Estimates a query's rows and time without running it. Times are in nanoseconds. */
public interface Estimator {
  /** The time that the database's own plan would take. */
  double timeOf(SqlText query);

  /** The tables that the database's own plan sums by their join key, before it joins them. */
  default Set<String> tablesSummedFirst(SqlText statement) {
    return Set.of();
  }

  /** The time that a statement must take for a translation to be worth its questions. */
  default double timeWorthPlanning(SqlText statement) {
    return 0;
  }

  /** The rows of a fetch, and the time to bring them into memory. */
  Estimates.Query estimate(Fetch fetch);

  /** Says that these fetches will be estimated, so that one round trip may serve them all. */
  default void prefetch(List<Fetch> fetches) {}

  /** Says how many rows a fetch really had. */
  default void observe(Fetch fetch, int rows) {}

  /** See {@link Database#roundTripNanos}. */
  default double timePerRoundTrip() {
    return 0;
  }

  TableStatistics statisticsOf(TableName table);

  /** The time that the database spends on each row of a join that it aggregates. */
  double timePerJoinedRow();

  /**
   * The same in a rewritten statement; infinite if its WITH tables would be computed many times.
   */
  default double timePerRewrittenRow() {
    return timePerJoinedRow();
  }

  /** What the questions about types and names add to each block, where no plan is kept. */
  default double timePerBlock() {
    return 0;
  }

  /** A table's size, its primary key if any, and those of its columns that have statistics. */
  record TableStatistics(double rows, List<String> key, Map<String, Estimates.Column> columns) {}
}
