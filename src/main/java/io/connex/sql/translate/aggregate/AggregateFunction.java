package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.algebra.QuantileRule;
import io.connex.algebra.Sum;
import io.connex.dialect.ColumnType;
import io.connex.dialect.Formulas;
import io.connex.dialect.Formulas.PowerSums;
import io.connex.sql.syntax.tree.Literal;
import io.connex.vocabulary.Semantics;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate function that Connex computes: its partial aggregates, and the formula over them.
 */
public sealed interface AggregateFunction {
  static @Nullable AggregateFunction named(String name) {
    return switch (name) {
      case "count" -> new Count();
      case "sum" -> new Total();
      case "avg" -> new Average();
      case "min" -> new Extreme(Sum.MIN, false);
      case "max" -> new Extreme(Sum.MAX, false);
      case "bool_and", "every" -> new Extreme(Sum.MIN, true);
      case "bool_or" -> new Extreme(Sum.MAX, true);
      case "variance", "var_samp" -> new Spread(true, false);
      case "var_pop" -> new Spread(false, false);
      case "stddev", "stddev_samp" -> new Spread(true, true);
      case "stddev_pop" -> new Spread(false, true);
      case "percentile_cont" -> new Percentile(true);
      case "percentile_disc" -> new Percentile(false);
      case "mode" -> new Mode();
      case "covar_pop" -> new Covariance(false);
      case "covar_samp" -> new Covariance(true);
      case "corr" -> new Correlation();
      default -> null;
    };
  }

  /**
   * The call as a single partial aggregate, if it is one. Only then can an outer block fuse with
   * it.
   */
  default Optional<PartialAggregate> partial(AggregateCall call, PartialAggregates partials) {
    return Optional.empty();
  }

  /** SQL for the call's value, over columns that this asks the groups to have. */
  default String finish(AggregateCall call, Groups groups, ColumnType result) {
    PartialAggregate partial = partial(call, groups.partials()).orElseThrow();
    if (partial.origin() == null && !partial.terms().isEmpty() && !result.kind().isNumber()) {
      // Sent in such a type, a number would be read as a dictionary id.
      throw new Declined("an aggregate of numbers has another type", result.toString());
    }
    return groups.semantics().conform(groups.send(partial, result), result);
  }

  /** Whether DISTINCT can change its value. */
  default boolean countsRepeats() {
    return true;
  }

  /** How many arguments it has between its own brackets. */
  default int arity() {
    return 1;
  }

  /** Whether it takes WITHIN GROUP. */
  default boolean isOrderedSet() {
    return false;
  }

  /** COUNT. */
  record Count() implements AggregateFunction {
    @Override
    public Optional<PartialAggregate> partial(AggregateCall call, PartialAggregates partials) {
      return Optional.of(partials.count(call));
    }
  }

  /** SUM. */
  record Total() implements AggregateFunction {
    @Override
    public Optional<PartialAggregate> partial(AggregateCall call, PartialAggregates partials) {
      return Optional.of(partials.sum(call));
    }
  }

  /** MIN and MAX, which on truth values are BOOL_AND and BOOL_OR. */
  record Extreme(Sum sum, boolean logical) implements AggregateFunction {
    @Override
    public Optional<PartialAggregate> partial(AggregateCall call, PartialAggregates partials) {
      if (logical && !partials.isTruthValue(call.argument())) {
        // H2 would convert each value first, and -1 is the least number but true.
        throw new Declined(
            "BOOL_AND or BOOL_OR takes something other than truth values; write a comparison");
      }
      return Optional.of(partials.extreme(call, sum));
    }

    @Override
    public boolean countsRepeats() {
      return false;
    }
  }

  /** AVG. The database divides, so the digits are its own. */
  record Average() implements AggregateFunction {
    @Override
    public String finish(AggregateCall call, Groups groups, ColumnType result) {
      String sum = groups.send(groups.partials().sum(call));
      return groups.semantics().average(sum, groups.send(groups.partials().count(call)), result);
    }
  }

  /** Variance and deviation, from power sums that are exact and so lose nothing in subtraction. */
  record Spread(boolean ofSample, boolean root) implements AggregateFunction {
    @Override
    public String finish(AggregateCall call, Groups groups, ColumnType result) {
      PartialAggregates partials = groups.partials();
      PowerSums sums =
          new PowerSums(
              groups.send(partials.count(call)),
              groups.send(partials.powerSum(call, true, 1)),
              groups.send(partials.powerSum(call, true, 2)));
      return groups.semantics().spread(sums, ofSample, root, result);
    }
  }

  /** A percentile, found among the distinct values by their weights. */
  record Percentile(boolean continuous) implements AggregateFunction {
    @Override
    public boolean isOrderedSet() {
      return true;
    }

    @Override
    public String finish(AggregateCall call, Groups groups, ColumnType result) {
      BigDecimal fraction =
          Literal.number(Objects.requireNonNull(call.other()))
              .orElseThrow(
                  () ->
                      new Declined(
                          "a percentile's fraction is not a literal; write it as one, such as 0.5"));
      if (fraction.compareTo(BigDecimal.ONE) > 0) {
        throw Declined.suspect("a percentile is greater than 1", fraction.toString());
      }
      Semantics semantics = groups.semantics();
      QuantileRule rule =
          new QuantileRule(
              fraction,
              continuous,
              call.descending(),
              count -> {
                Formulas.Position at = semantics.locate(fraction, continuous, count);
                return new QuantileRule.Position(at.lower(), at.upper(), at.fraction());
              });
      List<String> sent = groups.sendQuantile(call, rule, continuous);
      return continuous
          ? semantics.interpolate(sent.get(0), sent.get(1), sent.get(2), call.descending(), result)
          : groups.semantics().pick(sent.get(0), result);
    }
  }

  /** The most frequent value, and of several the first in order. */
  record Mode() implements AggregateFunction {
    @Override
    public int arity() {
      return 0;
    }

    @Override
    public boolean isOrderedSet() {
      return true;
    }

    @Override
    public String finish(AggregateCall call, Groups groups, ColumnType result) {
      if (!groups.semantics().ordersModes()) {
        throw new Declined("an aggregate is not supported", "mode");
      }
      return groups.semantics().conform(groups.sendMode(call, result), result);
    }
  }

  /** A covariance, from exact sums over the rows that have both values. */
  record Covariance(boolean ofSample) implements AggregateFunction {
    @Override
    public int arity() {
      return 2;
    }

    @Override
    public String finish(AggregateCall call, Groups groups, ColumnType result) {
      return groups
          .semantics()
          .covariance((x, y) -> groups.send(groups.partials().moment(call, x, y)), ofSample);
    }
  }

  /** The correlation coefficient, from the same sums and those of the squares. */
  record Correlation() implements AggregateFunction {
    @Override
    public int arity() {
      return 2;
    }

    @Override
    public String finish(AggregateCall call, Groups groups, ColumnType result) {
      if (!groups.partials().hasIntegers(call)) {
        // For a constant such as 0.1, rounding decides whether the database gives NULL or a number.
        throw new Declined("corr has an argument that is not an integer");
      }
      return groups
          .semantics()
          .correlation((x, y) -> groups.send(groups.partials().moment(call, x, y)));
    }
  }
}
