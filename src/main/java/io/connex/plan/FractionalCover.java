package io.connex.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * Covers in which an atom may count in part, so long as each variable gets a weight of 1 in all. A
 * bag with such a cover of weight w has at most N^w tuples, and a generic join takes no longer.
 */
public final class FractionalCover {
  private FractionalCover() {}

  /** The weight of the lightest cover of the bag that needs most, and at least 1. */
  public static double width(QueryShape shape, TreeDecomposition decomposition) {
    return decomposition.bags().stream()
        .filter(bag -> bag.cover().size() > 1)
        .mapToDouble(bag -> weight(bag.variables(), shape.atoms()))
        .reduce(1, Math::max);
  }

  static double weight(VariableSet bag, List<VariableSet> atoms) {
    List<LinearConstraint> covered = new ArrayList<>();
    for (int variable : bag.toArray()) {
      double[] has = atoms.stream().mapToDouble(atom -> atom.contains(variable) ? 1 : 0).toArray();
      covered.add(new LinearConstraint(has, Relationship.GEQ, 1));
    }
    double[] ones = new double[atoms.size()];
    Arrays.fill(ones, 1);
    return new SimplexSolver()
        .optimize(
            new LinearObjectiveFunction(ones, 0),
            new LinearConstraintSet(covered),
            GoalType.MINIMIZE,
            new NonNegativeConstraint(true),
            PivotSelectionRule.BLAND)
        .getValue();
  }
}
