package io.connex.sql.translate.finish;

import io.connex.algebra.Variable;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.Sources;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.block.Provenance;
import io.connex.sql.block.StableExpressions;
import io.connex.sql.syntax.StandIns;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.translate.aggregate.AggregateCall;
import io.connex.sql.translate.aggregate.FusedBlocks;
import io.connex.sql.translate.aggregate.GroupKeys;
import io.connex.sql.translate.aggregate.Groups;
import io.connex.sql.translate.aggregate.PartialAggregate;
import io.connex.sql.translate.scalar.SqlCasts;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.SqlText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes what is left of a block once its groups are known: its own select list, HAVING, windows,
 * ORDER BY and LIMIT, over a table of groups in place of its FROM clause.
 */
public final class FinishWriter {
  private final TranslationContext context;
  private final BoundBlock block;
  private final GroupKeys keys;
  private final List<Expr> allKeys;
  private final FusedBlocks fused;
  private final Groups groups;
  private final CarriedColumnWriter carried;
  private final @Nullable ProvenanceMeasures provenance;
  private final Map<Expr, String> aggregates = new HashMap<>();
  private final Map<Expr, PartialAggregate> partials = new HashMap<>();

  public FinishWriter(
      TranslationContext context,
      BoundBlock block,
      GroupKeys keys,
      FusedBlocks fused,
      Groups groups,
      @Nullable ProvenanceMeasures provenance) {
    this.provenance = provenance;
    this.context = context;
    this.block = block;
    this.keys = keys;
    this.allKeys = keys.all();
    this.fused = fused;
    this.groups = groups;
    this.carried = new CarriedColumnWriter(context, block, keys.carried(), groups);
  }

  public BlockPlan.Finish write(boolean outermost) {
    SqlText.Builder before = new SqlText.Builder().add("SELECT ");
    if (block.distinct() && !keys.isDistinct()) {
      before.add("DISTINCT ");
    } else if (!block.distinctOn().isEmpty()) {
      before.add("DISTINCT ON (").add(print(block.distinctOn())).add(") ");
    }
    List<SqlText> outputs =
        block.outputs().stream()
            .map(
                o ->
                    SqlText.of(
                        printOutput(o.expression(), outermost),
                        " AS " + context.binder.syntax().quote(o.label())))
            .toList();
    before.add(SqlText.join(", ", outputs)).add(" FROM ");
    SqlText filter = filter();
    SqlText.Builder after = new SqlText.Builder().add(filter);
    if (block.windows() != null) {
      after.add(" ").add(print(block.windows()));
    }
    if (!block.orderBy().isEmpty()) {
      after.add(" ORDER BY ").add(print(block.orderBy()));
    }
    after.add(block.limit().isEmpty() ? "" : " ").add(block.limit().text());
    SqlText rest =
        SqlText.of(
            carried.joins(), regrouping(SqlText.of(before.build(), after.build())), after.build());
    Provenance asked = provenance == null ? null : provenance.finish();
    List<BlockPlan.Sent> sent = groups.sent();
    String emptyRows =
        outermost || sent.isEmpty() || groups.areRegrouped()
            ? null
            : context
                .semantics
                .emptyRows(sent.stream().map(BlockPlan.Sent::type).toList())
                .orElse(null);
    return new BlockPlan.Finish(before.build(), sent, rest, emptyRows, streamable(filter), asked);
  }

  /** The GROUP BY clause, if any, that makes one row of each group for the other clauses. */
  private String regrouping(SqlText clauses) {
    List<String> columns = groups.areRegrouped() ? groups.identity(keys) : List.of();
    return columns.isEmpty()
        ? ""
        : " GROUP BY "
            + String.join(", ", columns)
            + context.semantics.roomForAggregates(clauses.toString());
  }

  /** What keeps the groups that pass HAVING. */
  private SqlText filter() {
    String keyword = groups.areRegrouped() ? " HAVING " : " WHERE ";
    SqlText having =
        block.having() == null ? SqlText.EMPTY : SqlText.of(keyword, print(block.having()));
    return !groups.areRegrouped() && context.binder.syntax().has(SyntaxRule.MERGED_SUBQUERIES)
        ? SqlText.of(having, " HAVING TRUE")
        : having;
  }

  private BlockPlan.@Nullable StreamableFinish streamable(SqlText filter) {
    FunctionKinds functions = context.functions;
    if (groups.areRegrouped()
        || keys.leavesDuplicatesIn(block)
        || !block.orderBy().isEmpty()
        || block.seesOtherRows(functions)) {
      return null;
    }
    boolean stable =
        block.results().stream()
            .allMatch(result -> StableExpressions.is(result, this::isSent, functions));
    List<String> labels = block.outputs().stream().map(BoundBlock.Output::label).toList();
    return block
        .limit()
        .meaning()
        .map(limit -> new BlockPlan.StreamableFinish(filter, limit, stable, labels))
        .orElse(null);
  }

  private boolean isSent(Expr part) {
    return isSentKey(part) || FunctionKinds.isGrouping(part) || context.functions.isAggregate(part);
  }

  private boolean isSentKey(Expr part) {
    return allKeys.contains(part) && !Sources.of(part).isEmpty();
  }

  private SqlText print(List<BoundBlock.Ordering> orderings) {
    return SqlText.join(
        ", ",
        orderings.stream()
            .map(
                key ->
                    SqlText.of(
                        key.ordinal() > 0 ? String.valueOf(key.ordinal()) : print(key.expression()),
                        key.direction()))
            .toList());
  }

  /**
   * A number that is computed from the keys keeps the type that it has over the tables. Where the
   * finish is stored in a temporary table, that table sets the type instead.
   */
  private SqlText printOutput(Expr output, boolean outermost) {
    boolean mayChange =
        context.binder.syntax().has(SyntaxRule.MERGED_SUBQUERIES)
            && outermost
            && !block.distinct()
            && !block.seesOtherRows(context.functions)
            && !isSent(output)
            && !Sources.of(output).isEmpty()
            && !output.contains(context.functions::needsGroup);
    return print(mayChange ? SqlCasts.conform(output, context) : output);
  }

  private SqlText print(Expr expr) {
    return context.sources.print(expr, this::sentInPlaceOf);
  }

  private @Nullable SqlText sentInPlaceOf(Expr part) {
    if (isSentKey(part)) {
      return SqlText.of(groups.sendKey(part));
    }
    if (keys.carried().contains(part)) {
      return carried.valueOf((Expr.Field) part);
    }
    if (FunctionKinds.isGrouping(part)) {
      return SqlText.of(context.semantics.grouping(groups.sendGrouping(part.operands())));
    }
    return context.functions.isAggregate(part)
        ? groups
            .delegate(part)
            .orElseGet(() -> SqlText.of(aggregates.computeIfAbsent(part, this::finishAggregate)))
        : null;
  }

  private String finishAggregate(Expr expr) {
    AggregateCall call = AggregateCall.of(fused.lower(expr), context.functions);
    if (call.filter() != null) {
      fused.lowerKey(call.filter());
    }
    StandIns.Request asked = StandIns.read(call.argument()).orElse(null);
    if (provenance != null && asked != null) {
      return provenance.send(asked, call.filter());
    }
    call.function().partial(call, groups.partials()).ifPresent(q -> partials.put(expr, q));
    return call.function().finish(call, groups, context.sources.typeOf(expr));
  }

  /** Whether an aggregate is sent as one column, and so needs no formula. */
  boolean isPartial(Expr aggregate) {
    return partials.containsKey(aggregate);
  }

  /** The column whose numbers sort as a key or an aggregate does, if there is one. */
  @Nullable Variable numberBehind(Expr result) {
    PartialAggregate partial = partials.get(result);
    if (partial != null) {
      return groups.columnOf(partial);
    }
    return isSentKey(result) && context.sources.typeOf(result).kind().isExact()
        ? groups.keyOf(result)
        : null;
  }
}
