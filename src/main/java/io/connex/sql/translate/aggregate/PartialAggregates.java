package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Portability;
import io.connex.sql.syntax.tree.Choice;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.aggregate.PartialAggregate.Chain;
import io.connex.sql.translate.aggregate.PartialAggregate.Step;
import io.connex.sql.translate.join.Values;
import io.connex.sql.translate.scalar.ColumnUse;
import io.connex.sql.translate.scalar.ScalarTranslator;
import io.connex.sql.translate.scalar.TranslationContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the counts, sums and extremes that the aggregates of one block are made of. When that
 * block is fused with those inside it, its rows are their groups, and each chain starts with their
 * steps.
 */
public final class PartialAggregates {
  private final TranslationContext context;
  private final Values values;
  private final JoinTree rows;
  private final Factoriser factoriser;
  private final Extremes extremes;

  /** The group keys of the fused blocks inside this one, innermost first. */
  private final List<List<Expr>> innerKeys;

  PartialAggregates(
      TranslationContext context, Values values, JoinTree rows, List<List<Expr>> innerKeys) {
    this.rows = rows;
    this.context = context;
    this.values = values;
    this.factoriser =
        new Factoriser(
            values,
            context.sources,
            innerKeys.isEmpty() ? List.of() : innerKeys.get(innerKeys.size() - 1));
    this.extremes = new Extremes(context, values, factoriser);
    this.innerKeys = innerKeys;
  }

  PartialAggregate count(AggregateCall call) {
    if (isNested(call)) {
      PartialAggregate inner = inner(call);
      if (inner.isCount()) {
        return counting(overRows(factoriser.where(call.filter()), Sum.PLUS));
      }
      // A measure is NULL for a group unless some row there has all of its factors.
      List<Scalar> present =
          onlyTerm(inner).factors().stream()
              .map(factor -> Operator.GUARD.apply(Scalar.isNotNull(factor)))
              .toList();
      SumOfProducts groups =
          new SumOfProducts(List.of(present)).times(factoriser.where(call.filter()));
      return counting(overRows(groups, Sum.PLUS));
    }
    if (call.distinct() && call.argument().is(SqlOperator.ROWS)) {
      return counting(overDistinctRows(call));
    }
    if (call.distinct()
        && innerKeys.isEmpty()
        && call.argument() instanceof Expr.Field column
        && FunctionalDependencies.isKeyOf(column, rows, context.sources)) {
      return counting(overRows(factoriser.where(call.filter()), Sum.PLUS));
    }
    if (call.distinct()) {
      return counting(overDistinct(call, value -> Operator.GUARD.apply(Scalar.isNotNull(value))));
    }
    SumOfProducts counted = factoriser.presence(call.argument());
    return counting(overRows(filtered(counted, call.filter()), Sum.PLUS));
  }

  PartialAggregate sum(AggregateCall call) {
    return isNested(call) ? overInner(call, Sum.PLUS) : powerSum(call, false, 1);
  }

  /** The sum of the argument or of its square, if need be with floats taken as exact decimals. */
  PartialAggregate powerSum(AggregateCall call, boolean exact, int power) {
    SumOfProducts value = factoriser.value(plainArgument(call));
    List<Chain> terms;
    if (call.distinct()) {
      terms =
          overDistinct(
              call,
              distinct -> {
                Scalar base = exact ? Operator.EXACT.apply(distinct) : distinct;
                return power == 1 ? base : Operator.MULTIPLY.apply(base, base);
              });
    } else {
      SumOfProducts base = exact ? value.map(PartialAggregates::exact) : value;
      terms = overRows(filtered(power == 1 ? base : square(base, call), call.filter()), Sum.PLUS);
    }
    return new PartialAggregate(Sum.PLUS, terms, false, null);
  }

  /** The exact sum of a product of powers of two arguments, over the rows that have both. */
  PartialAggregate moment(AggregateCall call, int firstPower, int secondPower) {
    try {
      SumOfProducts product =
          power(plainArgument(call), firstPower).times(power(secondArgument(call), secondPower));
      return new PartialAggregate(
          Sum.PLUS, overRows(filtered(product, call.filter()), Sum.PLUS), false, null);
    } catch (SumOfProducts.TooLong tooLong) {
      throw new Declined("the arguments of a covariance or of corr have too many terms");
    }
  }

  private SumOfProducts power(Expr argument, int power) {
    if (power == 0) {
      return factoriser.presence(argument);
    }
    SumOfProducts base = factoriser.value(argument).map(PartialAggregates::exact);
    return power == 1 ? base : base.times(base);
  }

  boolean hasIntegers(AggregateCall call) {
    return Stream.of(plainArgument(call), secondArgument(call))
        .allMatch(argument -> context.sources.typeOf(argument).kind() == Kind.INTEGER);
  }

  private Expr secondArgument(AggregateCall call) {
    Expr second = Objects.requireNonNull(call.other());
    if (context.functions.needsGroup(second)) {
      throw notFusable();
    }
    return second;
  }

  PartialAggregate extreme(AggregateCall call, Sum sum) {
    return isNested(call) ? overInner(call, sum) : extremes.of(call, sum);
  }

  /** See {@link Extremes#addends}. */
  public List<Scalar> addends(Expr expr) {
    return extremes.addends(expr);
  }

  /** How often each value of the argument occurs, when the groups are split by that value. */
  PartialAggregate weight(AggregateCall call) {
    plainArgument(call);
    return counting(overRows(factoriser.where(call.filter()), Sum.PLUS));
  }

  /** Factors that are all 1 where a filter holds. */
  public List<Scalar> guards(@Nullable Expr filter) {
    return factoriser.whereAtOnce(filter).monomials().get(0);
  }

  /** 1 if a filter holds for any row of the group, and otherwise NULL. */
  PartialAggregate any(Expr filter) {
    Chain chain = new Chain(Product.TIMES, guards(filter), List.of(new Step(Sum.MAX, List.of())));
    return new PartialAggregate(Sum.MAX, List.of(chain), false, null);
  }

  /** One of the equal values that a group has in a column, as that group's own rows spell it. */
  static PartialAggregate spelling(Variable key) {
    Chain least =
        new Chain(Product.TIMES, List.of(Scalar.of(key)), List.of(new Step(Sum.MIN, List.of())));
    return new PartialAggregate(Sum.MIN, List.of(least), false, key);
  }

  boolean isTruthValue(Expr argument) {
    if (context.functions.isAggregate(argument)) {
      AggregateCall inner = AggregateCall.of(argument, context.functions);
      return inner.function() instanceof AggregateFunction.Extreme
          && isTruthValue(inner.argument());
    }
    return !context.functions.needsGroup(argument)
        && context.sources.typeOf(argument).kind() == Kind.BOOLEAN;
  }

  Expr plainArgument(AggregateCall call) {
    if (isNested(call)) {
      throw notFusable();
    }
    return call.argument();
  }

  private static PartialAggregate counting(List<Chain> terms) {
    return new PartialAggregate(Sum.PLUS, terms, true, null);
  }

  private static Scalar exact(Scalar factor) {
    return factor.applies(Operator.GUARD) ? factor : Operator.EXACT.apply(factor);
  }

  private SumOfProducts square(SumOfProducts base, AggregateCall call) {
    try {
      return base.times(base);
    } catch (SumOfProducts.TooLong tooLong) {
      Scalar whole = exact(values.value(call.argument()));
      return SumOfProducts.of(Operator.MULTIPLY.apply(whole, whole));
    }
  }

  private SumOfProducts filtered(SumOfProducts polynomial, @Nullable Expr filter) {
    try {
      return polynomial.times(factoriser.where(filter));
    } catch (SumOfProducts.TooLong tooLong) {
      return polynomial.times(factoriser.whereAtOnce(filter));
    }
  }

  /** A value that is the same for all joined rows of an inner group counts once for that group. */
  private List<Chain> overRows(SumOfProducts polynomial, Sum sum) {
    List<Step> steps = new ArrayList<>();
    if (!innerKeys.isEmpty()) {
      steps.add(new Step(Sum.MAX, keysBelow()));
    }
    steps.add(new Step(sum, List.of()));
    return polynomial.monomials().stream().map(m -> new Chain(Product.TIMES, m, steps)).toList();
  }

  /** The paper's counting query: project to the argument with max, then add up. */
  private List<Chain> overDistinct(AggregateCall call, UnaryOperator<Scalar> of) {
    Expr argument = plainArgument(call);
    SumOfProducts guards = factoriser.whereAtOnce(call.filter());
    Choice choice = ScalarTranslator.isLeaf(argument) ? null : Choice.of(argument).orElse(null);
    if (choice != null
        && choice.branches().size() == 1
        && choice.otherwise().equals(Literal.NULL)
        && Portability.isPortable(choice.branches().get(0).result())) {
      argument = choice.branches().get(0).result();
      guards = guards.times(factoriser.whereAtOnce(choice.branches().get(0).condition()));
    }
    Variable distinct = values.variable(argument, ColumnUse.KEY);
    List<Step> steps = List.of(new Step(Sum.MAX, List.of(distinct)), new Step(Sum.PLUS, List.of()));
    Chain chain = new Chain(Product.TIMES, List.of(of.apply(Scalar.of(distinct))), steps);
    return List.of(chain.guardedBy(guards.monomials().get(0)));
  }

  /** A row is never NULL, whatever its fields are, so each combination of them counts. */
  private List<Chain> overDistinctRows(AggregateCall call) {
    List<Variable> fields =
        call.argument().operands().stream()
            .map(field -> values.variable(field, ColumnUse.KEY))
            .toList();
    List<Step> steps = List.of(new Step(Sum.MAX, fields), new Step(Sum.PLUS, List.of()));
    return List.of(new Chain(Product.TIMES, guards(call.filter()), steps));
  }

  private boolean isNested(AggregateCall call) {
    return context.functions.needsGroup(call.argument());
  }

  /** The aggregate of the block below that is this one's whole argument. */
  private PartialAggregate inner(AggregateCall call) {
    boolean counted = call.distinct() && call.function().countsRepeats();
    if (innerKeys.isEmpty() || counted || !context.functions.isAggregate(call.argument())) {
      throw notFusable();
    }
    AggregateCall inner = AggregateCall.of(call.argument(), context.functions);
    if (inner.filter() != null && context.functions.needsGroup(inner.filter())) {
      throw notFusable();
    }
    PartialAggregates below =
        new PartialAggregates(context, values, rows, innerKeys.subList(0, innerKeys.size() - 1));
    return inner.function().partial(inner, below).orElseThrow(PartialAggregates::notFusable);
  }

  private PartialAggregate overInner(AggregateCall call, Sum sum) {
    PartialAggregate inner = inner(call);
    if (sum == Sum.PLUS && inner.origin() != null) {
      // The engine would add up the dictionary ids.
      throw notFusable();
    }
    List<Chain> chains = inner.sum() == sum ? inner.terms() : List.of(onlyTerm(inner));
    if (inner.isCount() && chains.isEmpty()) {
      throw notFusable();
    }
    SumOfProducts filter = factoriser.where(call.filter());
    List<Chain> terms = new ArrayList<>();
    for (Chain chain : chains) {
      List<Scalar> factors =
          chain.factors().stream()
              .map(f -> inner.isCount() ? Operator.COALESCE.apply(f, Constant.ZERO) : f)
              .toList();
      terms.addAll(chain.withFactors(factors).under(keysBelow(), sum).byCase(filter));
    }
    return new PartialAggregate(sum, terms, false, inner.origin());
  }

  private static Chain onlyTerm(PartialAggregate inner) {
    if (inner.terms().size() != 1) {
      throw notFusable();
    }
    return inner.terms().get(0);
  }

  private List<Variable> keysBelow() {
    return innerKeys.get(innerKeys.size() - 1).stream()
        .map(key -> values.variable(key, ColumnUse.KEY))
        .toList();
  }

  private static Declined notFusable() {
    return new Declined("an aggregate of an aggregate needs the inner groups listed");
  }
}
