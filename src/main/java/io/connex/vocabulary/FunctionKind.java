package io.connex.vocabulary;

/**
 * The kinds of function that a name may stand for. Of several overloads, the latest kind here
 * counts.
 */
public enum FunctionKind {
  /** Gives one value that depends on its arguments alone, within one statement. */
  SCALAR,
  /** Like a scalar one, but it is the user's own and may read tables. */
  STABLE,
  AGGREGATE,
  /** Has the name of a built-in aggregate, and may be chosen in its place. */
  SHADOWING,
  SET_RETURNING,
  /** Must not be moved, repeated or skipped. */
  VOLATILE
}
