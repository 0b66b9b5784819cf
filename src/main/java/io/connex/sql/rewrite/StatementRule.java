package io.connex.sql.rewrite;

/**
 * A rewrite that keeps a statement's answer, and gives it a new block for Connex to answer. Unlike
 * a {@link Rule} it may ask the database, and it works on any block, whether that aggregates or
 * not.
 */
interface StatementRule {
  /** Edits one block, its subqueries, or nothing. A rule that declines has made no edit. */
  void apply(EditedBlock block);
}
