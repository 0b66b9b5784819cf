package io.connex.sql.translate.finish;

import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.Predicates;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Limit;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.aggregate.GroupKeys;
import io.connex.sql.translate.scalar.ScalarTranslator;
import io.connex.sql.translate.scalar.TranslationContext;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Drops in memory the groups that a block's finish is sure to drop, so that fewer are sent. The
 * finish keeps its own HAVING and LIMIT.
 */
public final class PushHavingAndTopN {
  private final TranslationContext context;
  private final BoundBlock block;
  private final GroupKeys keys;
  private final FinishWriter finish;

  /** The finish has been written. */
  public PushHavingAndTopN(
      TranslationContext context, BoundBlock block, GroupKeys keys, FinishWriter finish) {
    this.context = context;
    this.block = block;
    this.keys = keys;
    this.finish = finish;
  }

  public Relation apply(Relation groups) {
    return cutToLimit(cutToHaving(groups));
  }

  /**
   * Drops the groups that fail a part of HAVING which compares an exact aggregate with a literal.
   */
  private Relation cutToHaving(Relation all) {
    Relation kept = all;
    for (Expr test :
        block.having() == null ? List.<Expr>of() : Predicates.conjuncts(block.having())) {
      if (test.is(SqlOperator.COMPARISONS) && finish.isPartial(test.operand(0))) {
        Expr aggregate = test.operand(0);
        BigDecimal bound = Literal.number(test.operand(1)).orElse(null);
        if (bound != null && context.sources.typeOf(aggregate).kind() == Kind.INTEGER) {
          Scalar value = Scalar.of(Objects.requireNonNull(finish.numberBehind(aggregate)));
          kept =
              new Relation.Selection(
                  kept, ScalarTranslator.compare(test, value, new Scalar.Constant(bound)));
        }
      }
    }
    return kept;
  }

  /**
   * Drops the groups that the LIMIT would, where the first sort key is a number that the engine
   * holds. Ties stay, for the database to break. So does everything if computing a dropped row
   * could fail.
   */
  private Relation cutToLimit(Relation all) {
    OptionalInt count = block.limit().meaning().map(Limit::end).orElse(OptionalInt.empty());
    List<Expr> allKeys = keys.all();
    boolean plain =
        block.having() == null
            && !keys.leavesDuplicatesIn(block)
            && block.results().stream()
                .allMatch(
                    r ->
                        allKeys.contains(r)
                            || keys.carried().contains(r)
                            || context.functions.isAggregate(r));
    if (!plain || block.orderBy().isEmpty() || count.isEmpty()) {
      return all;
    }
    BoundBlock.Ordering first = block.orderBy().get(0);
    Variable column = finish.numberBehind(first.expression());
    if (column == null) {
      return all;
    }
    return new Relation.Top(all, column, first.direction().startsWith(" desc"), count.getAsInt());
  }
}
