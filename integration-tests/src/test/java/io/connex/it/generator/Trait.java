package io.connex.it.generator;

/** A habit of some databases that shapes the queries for them. Their gaps name it. */
enum Trait {
  /** Connex can show an array column beside a grouped key. */
  CARRIES_ARRAYS,
  /** Averages and variances of exact numbers are decimals. Elsewhere they may be doubles. */
  EXACT_QUOTIENTS,
  /**
   * A percentile interpolates in doubles. Elsewhere it may use decimals, which have no infinity.
   */
  FLOATING_PERCENTILES,
  /** It has no GROUP_CONCAT, and its STRING_AGG takes only text. */
  STRING_AGG,
  /** A grouped expression is recognised inside a window. */
  GROUPED_EXPRESSIONS_IN_WINDOWS,
  NO_EXTREMES_OF_BOOLEANS_OR_UUIDS
}
