package io.connex.sql.translate;

import io.connex.algebra.Declined;
import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import io.connex.catalog.TypeKind;
import io.connex.sql.bind.Portability;
import io.connex.sql.syntax.Choice;
import io.connex.sql.syntax.Expr;
import io.connex.sql.syntax.Literal;
import io.connex.sql.syntax.SqlOperator;
import io.connex.sql.translate.Quantity.Chain;
import io.connex.sql.translate.Quantity.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The counts, sums and extremes that the aggregates of one block are made of. When that block is
 * fused with those inside it, its rows are their groups, and each chain starts with their steps.
 */
final class Quantities {
  private final Translation translation;
  private final Values values;
  private final Factoriser factoriser;
  private final Extremes extremes;

  /** The group keys of the fused blocks inside this one, innermost first. */
  private final List<List<Expr>> innerKeys;

  Quantities(Translation translation, Values values, List<List<Expr>> innerKeys) {
    this.translation = translation;
    this.values = values;
    this.factoriser =
        new Factoriser(
            values,
            translation.sources,
            innerKeys.isEmpty() ? List.of() : innerKeys.get(innerKeys.size() - 1));
    this.extremes = new Extremes(translation, values, factoriser);
    this.innerKeys = innerKeys;
  }

  Quantity count(AggregateCall call) {
    if (isNested(call)) {
      Quantity inner = inner(call);
      if (inner.isCount()) {
        return counting(overRows(factoriser.where(call.filter()), Sum.PLUS));
      }
      // A measure is NULL for a group unless some row there has all of its factors.
      List<Scalar> present =
          onlyTerm(inner).factors().stream()
              .map(factor -> Operator.GUARD.apply(Scalar.isNotNull(factor)))
              .toList();
      Polynomial groups = new Polynomial(List.of(present)).times(factoriser.where(call.filter()));
      return counting(overRows(groups, Sum.PLUS));
    }
    if (call.distinct() && call.argument().is(SqlOperator.ROWS)) {
      return counting(overDistinctRows(call));
    }
    if (call.distinct()) {
      return counting(overDistinct(call, value -> Operator.GUARD.apply(Scalar.isNotNull(value))));
    }
    Polynomial rows = factoriser.presence(call.argument());
    return counting(overRows(filtered(rows, call.filter()), Sum.PLUS));
  }

  Quantity sum(AggregateCall call) {
    return isNested(call) ? overInner(call, Sum.PLUS) : powerSum(call, false, 1);
  }

  /** The sum of the argument or of its square, if need be with floats taken as exact decimals. */
  Quantity powerSum(AggregateCall call, boolean exact, int power) {
    Polynomial value = factoriser.value(plainArgument(call));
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
      Polynomial base = exact ? value.map(Quantities::exact) : value;
      terms = overRows(filtered(power == 1 ? base : square(base, call), call.filter()), Sum.PLUS);
    }
    return new Quantity(Sum.PLUS, terms, false, null);
  }

  Quantity extreme(AggregateCall call, Sum sum) {
    return isNested(call) ? overInner(call, sum) : extremes.of(call, sum);
  }

  /** See {@link Extremes#addends}. */
  List<Scalar> addends(Expr expr) {
    return extremes.addends(expr);
  }

  /** How often each value of the argument occurs, when the groups are split by that value. */
  Quantity weight(AggregateCall call) {
    plainArgument(call);
    return counting(overRows(factoriser.where(call.filter()), Sum.PLUS));
  }

  /** Factors that are all 1 where a filter holds. */
  List<Scalar> guards(@Nullable Expr filter) {
    return factoriser.whereAtOnce(filter).monomials().get(0);
  }

  /** One of the equal values that a group has in a column, as that group's own rows spell it. */
  static Quantity spelling(Variable key) {
    Chain least =
        new Chain(Product.TIMES, List.of(Scalar.of(key)), List.of(new Step(Sum.MIN, List.of())));
    return new Quantity(Sum.MIN, List.of(least), false, key);
  }

  boolean isTruthValue(Expr argument) {
    if (translation.functions.isAggregate(argument)) {
      AggregateCall inner = AggregateCall.of(argument, translation.functions);
      return inner.function() instanceof AggregateFunction.Extreme
          && isTruthValue(inner.argument());
    }
    return !translation.functions.needsGroup(argument)
        && translation.sources.typeOf(argument).kind() == TypeKind.BOOLEAN;
  }

  Expr plainArgument(AggregateCall call) {
    if (isNested(call)) {
      throw notFusable();
    }
    return call.argument();
  }

  private static Quantity counting(List<Chain> terms) {
    return new Quantity(Sum.PLUS, terms, true, null);
  }

  private static Scalar exact(Scalar factor) {
    return factor.applies(Operator.GUARD) ? factor : Operator.EXACT.apply(factor);
  }

  private Polynomial square(Polynomial base, AggregateCall call) {
    try {
      return base.times(base);
    } catch (Polynomial.TooLong tooLong) {
      Scalar whole = exact(values.value(call.argument()));
      return Polynomial.of(Operator.MULTIPLY.apply(whole, whole));
    }
  }

  private Polynomial filtered(Polynomial polynomial, @Nullable Expr filter) {
    try {
      return polynomial.times(factoriser.where(filter));
    } catch (Polynomial.TooLong tooLong) {
      return polynomial.times(factoriser.whereAtOnce(filter));
    }
  }

  /** A value that is the same for all joined rows of an inner group counts once for that group. */
  private List<Chain> overRows(Polynomial polynomial, Sum sum) {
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
    Polynomial guards = factoriser.whereAtOnce(call.filter());
    Choice choice = Scalars.isLeaf(argument) ? null : Choice.of(argument).orElse(null);
    if (choice != null
        && choice.branches().size() == 1
        && choice.otherwise().equals(Literal.NULL)
        && Portability.isPortable(choice.branches().get(0).result())) {
      argument = choice.branches().get(0).result();
      guards = guards.times(factoriser.whereAtOnce(choice.branches().get(0).condition()));
    }
    Variable distinct = values.variable(argument, Use.KEY);
    List<Step> steps = List.of(new Step(Sum.MAX, List.of(distinct)), new Step(Sum.PLUS, List.of()));
    Chain chain = new Chain(Product.TIMES, List.of(of.apply(Scalar.of(distinct))), steps);
    return List.of(chain.guardedBy(guards.monomials().get(0)));
  }

  /** A row is never NULL, whatever its fields are, so each combination of them counts. */
  private List<Chain> overDistinctRows(AggregateCall call) {
    List<Variable> fields =
        call.argument().operands().stream().map(field -> values.variable(field, Use.KEY)).toList();
    List<Step> steps = List.of(new Step(Sum.MAX, fields), new Step(Sum.PLUS, List.of()));
    return List.of(new Chain(Product.TIMES, guards(call.filter()), steps));
  }

  private boolean isNested(AggregateCall call) {
    return translation.functions.needsGroup(call.argument());
  }

  /** The aggregate of the block below that is this one's whole argument. */
  private Quantity inner(AggregateCall call) {
    boolean counted = call.distinct() && call.function().countsRepeats();
    if (innerKeys.isEmpty() || counted || !translation.functions.isAggregate(call.argument())) {
      throw notFusable();
    }
    AggregateCall inner = AggregateCall.of(call.argument(), translation.functions);
    Quantities below =
        new Quantities(translation, values, innerKeys.subList(0, innerKeys.size() - 1));
    return inner.function().quantity(inner, below).orElseThrow(Quantities::notFusable);
  }

  private Quantity overInner(AggregateCall call, Sum sum) {
    Quantity inner = inner(call);
    if (sum == Sum.PLUS && inner.origin() != null) {
      // The engine would add up the dictionary ids.
      throw notFusable();
    }
    List<Chain> chains = inner.sum() == sum ? inner.terms() : List.of(onlyTerm(inner));
    if (inner.isCount() && chains.isEmpty()) {
      throw notFusable();
    }
    Polynomial filter = factoriser.where(call.filter());
    List<Chain> terms = new ArrayList<>();
    for (Chain chain : chains) {
      List<Scalar> factors =
          chain.factors().stream()
              .map(f -> inner.isCount() ? Operator.COALESCE.apply(f, Constant.ZERO) : f)
              .toList();
      terms.addAll(chain.withFactors(factors).under(keysBelow(), sum).byCase(filter));
    }
    return new Quantity(sum, terms, false, inner.origin());
  }

  private static Chain onlyTerm(Quantity inner) {
    if (inner.terms().size() != 1) {
      throw notFusable();
    }
    return inner.terms().get(0);
  }

  private List<Variable> keysBelow() {
    return innerKeys.get(innerKeys.size() - 1).stream()
        .map(key -> values.variable(key, Use.KEY))
        .toList();
  }

  private static Declined notFusable() {
    return new Declined("the semiring laws do not let the blocks fuse");
  }
}
