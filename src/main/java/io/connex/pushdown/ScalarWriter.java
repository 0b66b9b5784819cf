package io.connex.pushdown;

import io.connex.algebra.Operator;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Writes the algebra's scalars over the columns of one row. */
final class ScalarWriter {
  private final Arithmetic arithmetic;
  private final Equality equality;
  private final Function<Variable, Value> columns;

  ScalarWriter(Script script, Function<Variable, Value> columns) {
    this.arithmetic = script.arithmetic;
    this.equality = script.equality;
    this.columns = columns;
  }

  Value truth(Scalar scalar) {
    return value(scalar).asTruth();
  }

  Value value(Scalar scalar) {
    return scalar.match(
        reference -> columns.apply(reference.variable()),
        constant -> arithmetic.constant(constant.value()),
        this::apply,
        lift -> {
          throw new IllegalArgumentException("a custom semiring has no form in SQL: " + lift);
        });
  }

  private Value apply(Scalar.Application scalar) {
    List<Scalar> operands = scalar.operands();
    Scalar first = operands.get(0);
    Scalar last = operands.get(operands.size() - 1);
    return switch (scalar.operator()) {
      case ADD -> arithmetic.add(value(first), value(last));
      case SUBTRACT -> arithmetic.subtract(value(first), value(last));
      case MULTIPLY, GUARD -> product(chain(scalar, Operator.MULTIPLY));
      case EQUAL -> Equality.compare(value(first), "=", value(last));
      case LESS -> Equality.compare(value(first), "<", value(last));
      case LESS_OR_EQUAL -> Equality.compare(value(first), "<=", value(last));
      case NOT_DISTINCT -> equality.notDistinct(value(first), value(last));
      case AND -> connect(" AND ", chain(scalar, Operator.AND));
      case OR -> connect(" OR ", chain(scalar, Operator.OR));
      case NOT ->
          first.applies(Operator.IS_NULL)
              ? value(operandOf(first)).isPresent()
              : Equality.not(truth(first));
      case IS_NULL -> Equality.not(value(first).isPresent());
      case IF -> Arithmetic.choose(truth(first), value(operands.get(1)), value(last));
      case COALESCE -> Arithmetic.coalesce(List.of(value(first), value(last)));
      case EXACT -> arithmetic.exact(value(first));
      case SUM -> sum(Sum.PLUS, scalar);
      case GREATEST -> sum(Sum.MAX, scalar);
      case LEAST -> sum(Sum.MIN, scalar);
    };
  }

  /** All guards of a product become one CASE. */
  private Value product(List<Scalar> factors) {
    List<Scalar> guards = new ArrayList<>();
    Value product = Value.ONE;
    for (Scalar factor : factors) {
      if (factor.applies(Operator.GUARD)) {
        guards.add(operandOf(factor));
      } else {
        product = arithmetic.multiply(product, value(factor));
      }
    }
    return product.onlyIf(connect(" AND ", guards));
  }

  private Value connect(String word, List<Scalar> operands) {
    Value neutral = word.equals(" AND ") ? Value.TRUE : Value.FALSE;
    List<Value> truths =
        operands.stream().map(this::truth).filter(t -> !t.equals(neutral)).distinct().toList();
    if (truths.size() < 2) {
      return truths.isEmpty() ? neutral : truths.get(0);
    }
    return Value.of(Arithmetic.typeOf(truths), "(", Value.list(word, truths), ")");
  }

  private Value sum(Sum sum, Scalar scalar) {
    return arithmetic.sum(sum, chain(scalar, Operator.of(sum)).stream().map(this::value).toList());
  }

  /** The operands of nested applications of one operator. */
  private static List<Scalar> chain(Scalar scalar, Operator operator) {
    if (!scalar.applies(operator)) {
      return List.of(scalar);
    }
    return scalar.operands().stream()
        .flatMap(operand -> chain(operand, operator).stream())
        .toList();
  }

  private static Scalar operandOf(Scalar unary) {
    return unary.operands().get(0);
  }
}
