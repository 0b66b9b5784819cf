package io.connex.route.planner;

/**
 * The blocks of one form of a statement from which Connex may gain, by which the rewritten form is
 * compared with the user's own.
 *
 * @param fanOuts how many of them fan out
 * @param nanos their time in memory
 */
record RewriteProspect(int blocks, int fanOuts, double nanos) {
  static final RewriteProspect NONE = new RewriteProspect(0, 0, 0);

  RewriteProspect with(boolean fansOut, double time) {
    return new RewriteProspect(blocks + 1, fanOuts + (fansOut ? 1 : 0), nanos + time);
  }

  /**
   * Where a join fans out, it is the likely cause of the time, and subqueries beside it are not.
   */
  boolean isBetterThan(RewriteProspect original) {
    if (original.blocks == 0) {
      return blocks > 0;
    }
    return fanOuts > original.fanOuts || (blocks >= original.blocks && 2 * nanos < original.nanos);
  }
}
