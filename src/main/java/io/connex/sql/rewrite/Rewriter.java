package io.connex.sql.rewrite;

import io.connex.sql.bind.BoundBlock;
import java.util.List;

/** Applies the rewrite rules to a block, each once and in order. */
public final class Rewriter {
  private static final List<Rule> RULES =
      List.of(
          new SplitConditions(),
          new ReduceOuterJoins(),
          new FlattenInnerJoins(),
          new PushDownConditions());

  private Rewriter() {}

  public static BoundBlock rewrite(BoundBlock block) {
    BoundBlock rewritten = block;
    for (Rule rule : RULES) {
      rewritten = rule.apply(rewritten);
    }
    return rewritten;
  }
}
