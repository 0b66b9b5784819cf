package io.connex.pushdown;

import io.connex.algebra.Measure;
import io.connex.algebra.Scalar;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A scalar whose variables must meet in one bag.
 *
 * @param measure the one that it is a factor of, or null for a condition
 * @param check what its value must pass before it is multiplied
 */
record Constraint(Scalar scalar, @Nullable Measure measure, UnaryOperator<Value> check) {
  static RowQuery filter(RowQuery rows, List<Constraint> constraints, Script script) {
    RowQuery kept = rows;
    for (Constraint constraint : constraints) {
      if (constraint.measure() == null) {
        kept = kept.where(constraint.valueIn(rows, script).asTruth());
      }
    }
    return kept;
  }

  Value valueIn(RowQuery rows, Script script) {
    return check.apply(new ScalarWriter(script, rows::get).value(scalar));
  }
}
