package io.connex.engine.join;

import io.connex.algebra.Operator;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A comparison, solved for one of its variables. That is sound for exact, finite numbers only.
 *
 * <p>Before: {@code x - y < 7}. After: {@code y} is above {@code x - 7}.
 *
 * @param limit does not read that variable
 */
record Bound(Scalar condition, Kind kind, Scalar limit) {

  /** How the variable stands to the limit. */
  enum Kind {
    BELOW,
    AT_MOST,
    AT_LEAST,
    ABOVE,
    UNEQUAL;

    Kind mirrored() {
      return switch (this) {
        case BELOW -> ABOVE;
        case AT_MOST -> AT_LEAST;
        case AT_LEAST -> AT_MOST;
        case ABOVE -> BELOW;
        case UNEQUAL -> UNEQUAL;
      };
    }
  }

  /** Empty unless the variable stands once in an inequality, under nothing but + and -. */
  static Optional<Bound> of(Scalar condition, Predicate<Variable> wanted) {
    boolean unequal =
        condition.applies(Operator.NOT) && condition.operands().get(0).applies(Operator.EQUAL);
    boolean strict = condition.applies(Operator.LESS);
    if (!unequal && !strict && !condition.applies(Operator.LESS_OR_EQUAL)) {
      return Optional.empty();
    }
    Kind kind = unequal ? Kind.UNEQUAL : strict ? Kind.BELOW : Kind.AT_MOST;
    List<Scalar> sides = (unequal ? condition.operands().get(0) : condition).operands();
    return reads(sides.get(0), wanted)
        ? new Bound(condition, kind, sides.get(1)).solve(sides.get(0), wanted)
        : new Bound(condition, kind.mirrored(), sides.get(0)).solve(sides.get(1), wanted);
  }

  boolean excludes() {
    return kind == Kind.UNEQUAL;
  }

  /** Takes this for a bound on an expression, and moves the other terms of that to the limit. */
  private Optional<Bound> solve(Scalar bounded, Predicate<Variable> wanted) {
    if (bounded instanceof Scalar.Reference) {
      return reads(limit, wanted) ? Optional.empty() : Optional.of(this);
    }
    boolean adds = bounded.applies(Operator.ADD);
    if (!adds && !bounded.applies(Operator.SUBTRACT)) {
      return Optional.empty();
    }
    Scalar first = bounded.operands().get(0);
    Scalar second = bounded.operands().get(1);
    if (reads(first, wanted)) {
      Operator inverse = adds ? Operator.SUBTRACT : Operator.ADD;
      return new Bound(condition, kind, inverse.apply(limit, second)).solve(first, wanted);
    }
    Bound moved =
        adds
            ? new Bound(condition, kind, Operator.SUBTRACT.apply(limit, first))
            : new Bound(condition, kind.mirrored(), Operator.SUBTRACT.apply(first, limit));
    return moved.solve(second, wanted);
  }

  private static boolean reads(Scalar scalar, Predicate<Variable> wanted) {
    return scalar.variables().stream().anyMatch(wanted);
  }
}
