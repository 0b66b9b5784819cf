package io.connex.pushdown;

import io.connex.algebra.QuantileRule;
import io.connex.algebra.Relation;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType.Variant;
import io.connex.dialect.Pushdown.Position;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds quantiles among weighted values by running totals, without repeating any value. */
final class QuantileWriter {
  private static final Variable WEIGHT = new Variable(-1, "weight", false);
  private static final Variable UP_TO = new Variable(-1, "up to", false);
  private static final Variable TOTAL = new Variable(-1, "total", false);

  private final Script script;
  private final Relation.Quantile quantile;

  QuantileWriter(Script script, Relation.Quantile quantile) {
    this.script = script;
    this.quantile = quantile;
  }

  RowQuery write(RowQuery input) {
    script.arithmetic.requireSurvivesChoice(input.get(quantile.value()));
    RowQuery ranked = rank(input);
    QuantileRule rule = quantile.rule();
    Position position = script.rules.locate(rule.percentile(), rule.continuous(), Value.hole(0));
    Value total = ranked.get(TOTAL);
    Map<Variable, Value> columns = new LinkedHashMap<>();
    quantile.keys().forEach(key -> columns.put(key, ranked.get(key)));
    columns.put(quantile.results().lower(), valueAt(position.lower(), ranked));
    columns.put(quantile.results().upper(), valueAt(position.upper(), ranked));
    Value fraction =
        Value.fill(
            ValueType.of(SqlTypes.NUMBER, script.rules), position.fraction(), List.of(total));
    Value defined = fraction.onlyIf(Equality.compare(total, ">", Value.ZERO));
    columns.put(
        quantile.results().fraction(),
        Arithmetic.coalesce(List.of(script.arithmetic.aggregate(Sum.MIN, defined), Value.ZERO)));
    return script.groups("quantile", ranked.withColumns(columns), quantile.keys()).rows();
  }

  private RowQuery rank(RowQuery input) {
    Value counted =
        Arithmetic.choose(
            input.get(quantile.value()).isPresent(),
            Arithmetic.coalesce(List.of(input.get(quantile.weight()), Value.ZERO)),
            Value.ZERO);
    RowQuery rows = script.table("weighted", input.with(WEIGHT, counted), Sharing.NONE).rows();
    List<Value> keys =
        quantile.keys().stream().map(rows::get).filter(key -> !key.isNull()).toList();
    SqlText partition =
        keys.isEmpty() ? SqlText.EMPTY : SqlText.of("PARTITION BY ", Value.list(", ", keys));
    Value sum = script.arithmetic.aggregate(Sum.PLUS, rows.get(WEIGHT));
    Value value = rows.get(quantile.value());
    Value upTo =
        Value.of(
            sum.type(),
            sum,
            " OVER (",
            partition,
            " ORDER BY ",
            value.isNull() ? rows.get(WEIGHT) : value,
            quantile.rule().descending() ? " DESC" : "",
            " ROWS UNBOUNDED PRECEDING)");
    Value total = Value.of(sum.type(), sum, " OVER (", partition, ")");
    return script.table("ranked", rows.with(UP_TO, upTo).with(TOTAL, total), Sharing.WORK).rows();
  }

  /** The value of the one row whose weight spans a position. */
  private Value valueAt(String position, RowQuery ranked) {
    Value spans =
        Value.fill(
            ValueType.TRUTH,
            "(%1$s < %2$s AND %2$s - %3$s <= %1$s)"
                .formatted(position, Value.hole(1), Value.hole(2)),
            List.of(ranked.get(TOTAL), ranked.get(UP_TO), ranked.get(WEIGHT)));
    Value only = ranked.get(quantile.value()).asNumber().onlyIf(spans);
    if (only.type().sql().variant() == Variant.UUID) {
      // PostgreSQL has no MIN of a uuid.
      return only.through(only.type(), sql -> "CAST(MIN(CAST(" + sql + " AS VARCHAR)) AS UUID)");
    }
    return script.arithmetic.aggregate(Sum.MIN, only);
  }
}
