package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.algebra.Operator;
import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.bind.Predicates;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Choice;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.join.Values;
import io.connex.sql.translate.scalar.ScalarTranslator;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Expands the arguments of aggregates into sums of products of one-table factors. A part that does
 * not expand stays one factor, whose operands must then meet in a bag.
 */
final class Factoriser {
  private static final SumOfProducts MINUS_ONE =
      SumOfProducts.of(new Constant(BigDecimal.ONE.negate()));

  private final Values values;
  private final Sources sources;

  /**
   * Each is the same for all rows of an inner group, but its parts are not, so it is kept whole.
   */
  private final List<Expr> innerKeys;

  /** A set of SQL's three truth values. */
  private record Truth(boolean value, boolean unknown) {
    static final Truth TRUE = new Truth(true, false);
    static final Truth NOT_TRUE = new Truth(false, true);

    Truth complement() {
      return new Truth(!value, !unknown);
    }
  }

  Factoriser(Values values, Sources sources, List<Expr> innerKeys) {
    this.innerKeys = innerKeys;
    this.values = values;
    this.sources = sources;
  }

  /** The value of a number. */
  SumOfProducts value(Expr expr) {
    if (!isNumber(expr, Kind::isNumber)) {
      throw new Declined(
          "an aggregate adds up something other than numbers; cast it to a number", describe(expr));
    }
    SumOfProducts value = orWhole(() -> expand(expr), () -> values.value(expr));
    if (!isWhole(expr)) {
      values.scalarsOf(expr).noteArithmetic(value.monomials());
    }
    return value;
  }

  /** 1 where the expression is not NULL. */
  SumOfProducts presence(Expr expr) {
    return orWhole(() -> present(expr), () -> Operator.GUARD.apply(values.isPresent(expr)));
  }

  /** 1 where the condition is true, or everywhere if there is none. */
  SumOfProducts where(@Nullable Expr condition) {
    return condition == null
        ? SumOfProducts.ONE
        : orWhole(() -> when(condition, Truth.TRUE), () -> guard(condition, Truth.TRUE));
  }

  /** The same as one monomial, for sums that cannot be taken case by case. */
  SumOfProducts whereAtOnce(@Nullable Expr condition) {
    if (condition == null) {
      return SumOfProducts.ONE;
    }
    return new SumOfProducts(
        List.of(Predicates.conjuncts(condition).stream().map(c -> guard(c, Truth.TRUE)).toList()));
  }

  /** Visits each result of a CASE with 1 where that result is chosen. */
  void forEachCase(Choice choice, BiConsumer<Expr, SumOfProducts> visitor) {
    SumOfProducts undecided = SumOfProducts.ONE;
    for (Choice.Branch branch : choice.branches()) {
      if (!branch.result().equals(Literal.NULL)) {
        visitor.accept(branch.result(), undecided.times(when(branch.condition(), Truth.TRUE)));
      }
      undecided = undecided.times(when(branch.condition(), Truth.NOT_TRUE));
    }
    if (!choice.otherwise().equals(Literal.NULL)) {
      visitor.accept(choice.otherwise(), undecided);
    }
  }

  /** Whether the expression is built by {@code + - *} and CASE from numbers of some kinds. */
  boolean isNumber(Expr expr, Predicate<Kind> kinds) {
    if (ScalarTranslator.isLeaf(expr)) {
      return kinds.test(values.scalarsOf(expr).kindOf(expr));
    }
    return expands(expr, kinds) || kinds.test(sources.typeOf(expr).kind());
  }

  private boolean expands(Expr expr, Predicate<Kind> kinds) {
    if (isWhole(expr)
        || (expr.is(SqlOperator.ARITHMETIC) && values.scalarsOf(expr).mayRound(expr))) {
      return false;
    }
    List<Expr> numbers =
        expr.is(SqlOperator.ARITHMETIC)
            ? expr.operands()
            : Choice.of(expr)
                .filter(values.scalarsOf(expr)::keepsDigits)
                .map(Choice::results)
                .orElse(List.of());
    return !numbers.isEmpty() && numbers.stream().allMatch(number -> isNumber(number, kinds));
  }

  private boolean isWhole(Expr expr) {
    return ScalarTranslator.isLeaf(expr) || innerKeys.contains(expr);
  }

  private String describe(Expr expr) {
    return sources.describe(expr);
  }

  private static SumOfProducts orWhole(Supplier<SumOfProducts> expansion, Supplier<Scalar> whole) {
    try {
      return expansion.get();
    } catch (SumOfProducts.TooLong tooLong) {
      return SumOfProducts.of(whole.get());
    }
  }

  private SumOfProducts expand(Expr expr) {
    if (!expands(expr, Kind::isNumber)) {
      return SumOfProducts.of(values.value(expr));
    }
    if (!expr.is(SqlOperator.ARITHMETIC)) {
      return byCase(expr, this::expand);
    }
    Expr left = expr.operand(0);
    if (expr.is(SqlOperator.NEGATE)) {
      return expand(left).times(MINUS_ONE);
    }
    Expr right = expr.operand(1);
    if (expr.is(SqlOperator.MULTIPLY)) {
      return expand(left).times(expand(right));
    }
    // A sum is NULL when either side is, so each side counts only where the other is present.
    SumOfProducts second = expand(right).times(present(left));
    return expand(left)
        .times(present(right))
        .plus(expr.is(SqlOperator.SUBTRACT) ? second.times(MINUS_ONE) : second);
  }

  private SumOfProducts present(Expr expr) {
    if (Literal.number(expr).isPresent()) {
      return SumOfProducts.ONE;
    }
    if (expr.equals(Literal.NULL)) {
      return SumOfProducts.ZERO;
    }
    if (!isWhole(expr) && Choice.of(expr).isPresent()) {
      return byCase(expr, this::present);
    }
    if (expands(expr, Kind::isNumber)) {
      return expr.operands().stream()
          .map(this::present)
          .reduce(SumOfProducts.ONE, SumOfProducts::times);
    }
    return SumOfProducts.of(Operator.GUARD.apply(values.isPresent(expr)));
  }

  private SumOfProducts byCase(Expr expr, Function<Expr, SumOfProducts> ofResult) {
    SumOfProducts[] sum = {SumOfProducts.ZERO};
    forEachCase(
        Choice.of(expr).orElseThrow(),
        (result, chosen) -> sum[0] = sum[0].plus(ofResult.apply(result).times(chosen)));
    return sum[0];
  }

  /** 1 where the condition has one of these truth values. The monomials exclude each other. */
  private SumOfProducts when(Expr condition, Truth truth) {
    Expr expr = isWhole(condition) ? condition : Predicates.spellOut(condition);
    boolean and = expr.is(SqlOperator.AND);
    if (isWhole(expr) || !expr.is(SqlOperator.AND, SqlOperator.OR, SqlOperator.NOT)) {
      return SumOfProducts.of(guard(condition, truth));
    }
    if (expr.is(SqlOperator.NOT)) {
      return when(expr.operand(0), new Truth(!truth.value(), truth.unknown()));
    }
    // AND is true, or not false, if all its operands are; so is OR false, or not true.
    boolean needsAll = and == truth.value();
    SumOfProducts undecided = SumOfProducts.ONE;
    SumOfProducts decided = SumOfProducts.ZERO;
    for (Expr operand : expr.operands()) {
      decided = needsAll ? decided : decided.plus(undecided.times(when(operand, truth)));
      undecided = undecided.times(when(operand, needsAll ? truth : truth.complement()));
    }
    return needsAll ? undecided : decided;
  }

  private Scalar guard(Expr condition, Truth truth) {
    Scalar value = values.truth(condition);
    Scalar wanted = truth.value() ? value : Operator.NOT.apply(value);
    return Operator.GUARD.apply(
        truth.unknown() ? Operator.COALESCE.apply(wanted, Constant.ONE) : wanted);
  }
}
