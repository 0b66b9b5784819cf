package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.translate.scalar.SqlCasts;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The {@link DelegatedCall}s of a block, and the rows that they need.
 *
 * <p>Those rows are sent below the groups, in the same table, and the finish groups that table
 * again. Unlike a join of several tables, this takes a sort whatever the database estimates.
 *
 * <p>Before: {@code SELECT k, COUNT(*), array_agg(DISTINCT f(x)) FROM J GROUP BY k}. After: {@code
 * SELECT k, MAX(n), array_agg(DISTINCT f(x)) FILTER (WHERE tag = 1) FROM sent GROUP BY k}, over the
 * rows {@code (k, n, NULL, NULL)} and {@code (k, NULL, 1, x)}.
 */
final class DelegatedAggregates {
  private final TranslationContext context;
  private final Map<Expr, DelegatedCall> calls = new HashMap<>();
  private final List<Input> inputs = new ArrayList<>();
  private final Variable tag;

  /** The rows of all calls that have the same filter and read the same columns. */
  record Input(int number, @Nullable Expr filter, Map<Expr, Variable> columns) {}

  DelegatedAggregates(TranslationContext context, List<Expr> aggregates) {
    this.context = context;
    this.tag = context.variables.create("tag");
    for (Expr aggregate : aggregates) {
      DelegatedCall.of(aggregate, context.binder, context.semantics)
          .ifPresent(call -> calls.put(aggregate, call));
    }
  }

  boolean isEmpty() {
    return calls.isEmpty();
  }

  boolean contains(Expr aggregate) {
    return calls.containsKey(aggregate);
  }

  List<Input> inputs() {
    return inputs;
  }

  /** SQL for a call's value. The function sends a column and gives its name. */
  SqlText finish(Expr aggregate, Function<BlockPlan.Sent, String> send) {
    DelegatedCall call = Objects.requireNonNull(calls.get(aggregate));
    Input input = inputOf(call);
    String test =
        send.apply(new BlockPlan.Sent(tag, SqlTypes.INTEGER, null)) + " = " + input.number();
    Semantics.DistinctCalls rules = context.semantics.distinctCalls().orElseThrow();
    SqlText value =
        call.over(
            test,
            rules,
            operand ->
                context.sources.print(
                    operand,
                    part ->
                        part instanceof Expr.Field
                            ? SqlText.of(restored(part, input, send))
                            : null));
    ColumnType result = context.sources.typeOf(aggregate);
    return context.semantics.mayHoldDomains(result)
        ? SqlText.of("CAST(", value, " AS " + result.name() + ")")
        : value;
  }

  private String restored(Expr column, Input input, Function<BlockPlan.Sent, String> send) {
    Variable variable = Objects.requireNonNull(input.columns().get(column));
    String name = send.apply(context.variables.sent(variable, variable));
    ColumnType type = context.sources.typeOf(column);
    return type.kind() == Kind.OTHER ? SqlTypes.cast(name, type) : name;
  }

  /** Marks the rows of an input as its own. */
  Relation tagged(Relation rows, Input input) {
    return new Relation.Extension(
        rows, tag, new Scalar.Constant(BigDecimal.valueOf(input.number())));
  }

  private Input inputOf(DelegatedCall call) {
    for (Input input : inputs) {
      if (Objects.equals(input.filter(), call.filter())
          && List.copyOf(input.columns().keySet()).equals(call.columns())) {
        return input;
      }
    }
    Map<Expr, Variable> columns = new LinkedHashMap<>();
    call.columns().forEach(column -> columns.put(column, variableOf((Expr.Field) column)));
    Input input = new Input(inputs.size() + 1, call.filter(), columns);
    inputs.add(input);
    return input;
  }

  /** A column that the engine cannot hold travels as its text, where that loses nothing. */
  private Variable variableOf(Expr.Field column) {
    ColumnType type = context.sources.typeOf(column);
    if (type.kind() == Kind.OTHER
        && context.binder.catalog().withExactText(List.of(type)).contains(type)) {
      Expr text = Expr.Opaque.term(column, "cast(", " as text)");
      return context.variables.verbatimColumn(column.source(), text, context.sources.typeOf(text));
    }
    if (SqlCasts.sortKeyOf(column, type, context.semantics).isPresent()) {
      throw new Declined("an aggregate reads an enum", context.sources.describe(column));
    }
    return context.variables.verbatimColumn(column.source(), column, type);
  }
}
