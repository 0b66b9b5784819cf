package io.connex.route.memory;

import io.connex.algebra.Declined;
import io.connex.algebra.Operator;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import io.connex.source.ColumnTransfer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Declines arithmetic across tables that might pass 64 bits, judging by each column's largest
 * integer. The engine would stay exact where the database goes on in floating point.
 */
final class OverflowCheck {
  /** A little below 2 to the 63, since the bound itself is rounded. */
  private static final double LIMIT = 9.2e18;

  private final List<Scalar> arithmetic;
  private final Map<Variable, Double> largest = new HashMap<>();

  OverflowCheck(List<Scalar> arithmetic) {
    this.arithmetic = arithmetic;
  }

  /** Checks by the columns that have arrived so far. */
  void check(Map<Variable, ColumnTransfer.Received> received) {
    for (Scalar expression : arithmetic) {
      for (Variable variable : expression.variables()) {
        ColumnTransfer.Received arrived = received.get(variable);
        if (arrived != null) {
          largest.computeIfAbsent(variable, absent -> largestIn(arrived.column()));
        }
      }
      if (bound(expression) > LIMIT) {
        throw new Declined("arithmetic across tables may pass 64 bits and turn into a real");
      }
    }
  }

  /** At least 1, so that a product is bounded by no less than any part of it. */
  private double bound(Scalar scalar) {
    return scalar.match(
        reference -> largest.getOrDefault(reference.variable(), 1.0),
        constant -> magnitude(constant.value()),
        this::boundOfResult,
        lift -> 1.0);
  }

  private double boundOfResult(Scalar.Application scalar) {
    DoubleStream operands = scalar.operands().stream().mapToDouble(this::bound);
    if (scalar.applies(Operator.ADD) || scalar.applies(Operator.SUBTRACT)) {
      return operands.sum();
    }
    if (scalar.applies(Operator.MULTIPLY)) {
      return operands.reduce(1, (left, right) -> left * right);
    }
    boolean chooses = scalar.applies(Operator.IF) || scalar.applies(Operator.COALESCE);
    return chooses ? operands.reduce(1, Math::max) : 1;
  }

  private static double largestIn(Column column) {
    double largest = 1;
    for (int row = 0; row < column.size(); row++) {
      if (!(column instanceof FixedColumn fixed)) {
        largest = Math.max(largest, magnitude(column.get(row)));
      } else if (fixed.scale() == 0 && !fixed.isNull(row)) {
        largest = Math.max(largest, Math.abs((double) fixed.unscaled(row)));
      }
    }
    return largest;
  }

  /** A real does not overflow, and so counts as 1. */
  private static double magnitude(@Nullable Number number) {
    return number instanceof BigDecimal exact && exact.scale() <= 0
        ? Math.max(1, Math.abs(exact.doubleValue()))
        : 1;
  }
}
