package io.connex.sql.translate.finish;

import io.connex.algebra.Relation;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Variant;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Limit;
import io.connex.sql.translate.aggregate.GroupKeys;
import io.connex.sql.translate.aggregate.Groups;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.SqlTypes;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Finds the groups that a LIMIT may keep, since only those need rows for the aggregates that the
 * database computes. The other groups are still sent, so a window function can count them.
 *
 * @param column sorts as the first key of ORDER BY does
 */
public record PushLimitToInputs(Variable column, boolean descending, int count) {
  private static final Set<Variant> TIMES =
      Set.of(Variant.DATE, Variant.TIME, Variant.TIMESTAMP, Variant.TIMESTAMP_WITH_ZONE);

  /** Call this once the finish is written, and before the groups' relation is. */
  public static Optional<PushLimitToInputs> of(
      TranslationContext context,
      BoundBlock block,
      GroupKeys keys,
      Groups groups,
      FinishWriter finish) {
    OptionalInt count = block.limit().meaning().map(Limit::end).orElse(OptionalInt.empty());
    if (count.isEmpty()
        || block.orderBy().isEmpty()
        || block.having() != null
        || keys.leavesDuplicatesIn(block)
        || showsDroppedGroups(context, block, groups)) {
      return Optional.empty();
    }
    BoundBlock.Ordering first = block.orderBy().get(0);
    Expr key = first.expression();
    Variable column = finish.numberBehind(key);
    if (column == null
        && keys.all().contains(key)
        && Sources.of(key).size() == 1
        && isRanked(context.sources.typeOf(key))) {
      column = groups.rankOf(key);
    }
    boolean descending = first.direction().startsWith(" desc");
    return Optional.ofNullable(column)
        .map(found -> new PushLimitToInputs(found, descending, count.getAsInt()));
  }

  /** A function that makes rows changes what LIMIT counts, and a window sees every group. */
  private static boolean showsDroppedGroups(
      TranslationContext context, BoundBlock block, Groups groups) {
    return (block.windows() != null && block.windows().contains(groups::isDelegated))
        || block.results().stream()
            .flatMap(Expr::walk)
            .filter(context.functions::seesOtherRows)
            .anyMatch(
                call ->
                    context.functions.kindOf(call) == FunctionKind.SET_RETURNING
                        || call.contains(groups::isDelegated));
  }

  private static boolean isRanked(ColumnType type) {
    return type.comparable() && (SqlTypes.isPlainText(type) || TIMES.contains(type.variant()));
  }

  public Relation apply(Relation groups) {
    return new Relation.Top(groups, column, descending, count);
  }
}
