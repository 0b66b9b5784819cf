package io.connex.sql.translate.aggregate;

import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Choice;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.aggregate.PartialAggregate.Chain;
import io.connex.sql.translate.aggregate.PartialAggregate.Step;
import io.connex.sql.translate.join.Values;
import io.connex.sql.translate.scalar.ScalarTranslator;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the argument of MIN or MAX apart, into factors of a (max, +) or (max, ×) semiring. */
final class Extremes {
  private final TranslationContext context;
  private final Values values;
  private final Factoriser factoriser;

  Extremes(TranslationContext context, Values values, Factoriser factoriser) {
    this.context = context;
    this.values = values;
    this.factoriser = factoriser;
  }

  /** The extreme over the joined rows. Its argument holds no aggregate. */
  PartialAggregate of(AggregateCall call, Sum sum) {
    List<Chain> terms = new ArrayList<>();
    Expr argument = call.argument();
    SumOfProducts filter = factoriser.where(call.filter());
    List<Step> steps = List.of(new Step(sum, List.of()));
    try {
      addExtremes(argument, filter, steps, terms);
    } catch (SumOfProducts.TooLong tooLong) {
      terms = new Chain(Product.TIMES, List.of(values.value(argument)), steps).byCase(filter);
    }
    return new PartialAggregate(sum, terms, false, originOf(argument, terms));
  }

  /** Values that add up to an expression, each over as few tables as may be. */
  List<Scalar> addends(Expr expr) {
    List<Scalar> addends = new ArrayList<>();
    addOperands(expr, Product.PLUS, false, addends);
    return addends;
  }

  /** The extreme of a CASE is that of its cases; a product and a sum each have a semiring. */
  private void addExtremes(Expr expr, SumOfProducts guards, List<Step> steps, List<Chain> terms) {
    Choice choice = ScalarTranslator.isLeaf(expr) ? null : Choice.of(expr).orElse(null);
    if (choice != null && keepsTypes(expr, choice)) {
      factoriser.forEachCase(
          choice, (result, chosen) -> addExtremes(result, guards.times(chosen), steps, terms));
      return;
    }
    Product product = expr.is(SqlOperator.MULTIPLY) ? Product.TIMES : Product.PLUS;
    List<Scalar> factors = new ArrayList<>();
    addOperands(expr, product, false, factors);
    if (factors.size() > 1) {
      values
          .scalarsOf(expr)
          .noteArithmetic(
              product == Product.TIMES
                  ? List.of(factors)
                  : factors.stream().map(List::of).toList());
    }
    terms.addAll(
        new Chain(factors.size() > 1 ? product : Product.TIMES, factors, steps).byCase(guards));
  }

  /** Floating point is not associative, so only exact numbers are taken apart. */
  private void addOperands(Expr expr, Product product, boolean negated, List<Scalar> factors) {
    boolean splits =
        !ScalarTranslator.isLeaf(expr)
            && expr.is(SqlOperator.ARITHMETIC)
            && !values.scalarsOf(expr).mayRound(expr)
            && (product == Product.TIMES) == expr.is(SqlOperator.MULTIPLY)
            && expr.operands().stream().allMatch(o -> factoriser.isNumber(o, Kind::isExact));
    if (!splits) {
      Scalar value = values.value(expr);
      factors.add(negated ? Operator.SUBTRACT.apply(Constant.ZERO, value) : value);
      return;
    }
    int last = expr.operands().size() - 1;
    for (int i = 0; i <= last; i++) {
      boolean subtracted = i == last && expr.is(SqlOperator.SUBTRACT, SqlOperator.NEGATE);
      addOperands(expr.operand(i), product, negated != subtracted, factors);
    }
  }

  /** Whether the results of a CASE need no conversion that could change their order or value. */
  private boolean keepsTypes(Expr expr, Choice choice) {
    List<Expr> results = choice.results().stream().filter(r -> !r.equals(Literal.NULL)).toList();
    if (results.stream().allMatch(result -> factoriser.isNumber(result, Kind::isExact))) {
      return values.scalarsOf(expr).keepsDigits(choice);
    }
    ColumnType type = context.sources.typeOf(expr);
    return SqlTypes.isRestorable(type)
        && results.stream()
            .allMatch(
                result ->
                    Sources.of(result).size() == 1 && context.sources.typeOf(result).equals(type));
  }

  /** Numbers stand for themselves; any other value is known by the column that it came from. */
  private @Nullable Variable originOf(Expr argument, List<Chain> terms) {
    if (terms.isEmpty() || factoriser.isNumber(argument, Kind::isNumber)) {
      return null;
    }
    return terms.get(0).factors().get(0).variables().get(0);
  }
}
