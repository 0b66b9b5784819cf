package io.connex.jdbc;

/**
 * The rule for which of the texts handed to a statement's {@code execute} methods go to the router.
 */
enum TextRouting {
  /** Whatever the router may answer. */
  ALL,
  /** The caller asked for something that only the vendor can give, such as updatable rows. */
  EXPLAIN_ONLY,
  /** None: a prepared statement takes no second text, and the vendor says so. */
  PREPARED
}
