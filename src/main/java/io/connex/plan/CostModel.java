package io.connex.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Estimates the tuples that evaluating a bag touches: its inputs, the partial results of their
 * pipelined join, and the message to its parent.
 */
final class CostModel {
  // A key of one variable indexes an array; a longer one is hashed.
  private static final double HASHING_FACTOR = 4;

  // Keeps the sums finite, and so comparable, for the widest bags.
  private static final double MOST_ROWS = 1e100;

  /**
   * An input of a bag's join.
   *
   * @param atom the atom that it is read from, or {@link #MESSAGE} if a child sends it
   */
  record Input(VariableSet variables, double rows, int atom) {
    static final int MESSAGE = -1;
  }

  /** The tuples touched in a bag or a subtree, and what it sends up. */
  record Estimate(double cost, Input message) {}

  private final QueryShape shape;
  private final double[] rows;
  private final double[][] distinct;

  // By variable: the fewest values that it takes in any atom.
  private final double[] domains;

  CostModel(QueryShape shape, Statistics statistics) {
    this.shape = shape;
    rows = new double[shape.atoms().size()];
    domains = new double[shape.variables().limit()];
    distinct = new double[rows.length][domains.length];
    Arrays.fill(domains, MOST_ROWS);
    for (int atom = 0; atom < rows.length; atom++) {
      rows[atom] = bounded(statistics.rows(atom));
      for (int variable : shape.atoms().get(atom).toArray()) {
        double values = Math.min(bounded(statistics.distinct(atom, variable)), rows[atom]);
        distinct[atom][variable] = values;
        domains[variable] = Math.min(domains[variable], values);
      }
    }
  }

  double rows(int atom) {
    return rows[atom];
  }

  /** The estimate for a bag and all below it. */
  Estimate subtree(Bag bag, VariableSet parent) {
    double cost = 0;
    List<Input> messages = new ArrayList<>();
    for (Bag child : bag.children()) {
      Estimate below = subtree(child, bag.variables());
      cost += below.cost();
      messages.add(below.message());
    }
    VariableSet separator = bag.variables().intersect(parent);
    Estimate own = bag(bag.variables(), bag.level(), separator, bag.atoms(), messages, bag::cover);
    return new Estimate(cost + own.cost(), own.message());
  }

  /** The estimate for one bag. Its cover is asked for only if a variable has no other source. */
  Estimate bag(
      VariableSet variables,
      int level,
      VariableSet separator,
      List<Integer> atoms,
      List<Input> messages,
      Supplier<List<Integer>> cover) {
    List<Input> inputs = new ArrayList<>(messages);
    for (int atom : atoms) {
      inputs.add(projected(atom, variables));
    }
    addFilters(inputs, variables, cover);
    double cost = 0;
    for (Input input : inputs) {
      cost += input.atom() == Input.MESSAGE ? input.rows() : rows[input.atom()];
    }
    Join join = new Join();
    while (!inputs.isEmpty()) {
      join.add(inputs.remove(join.cheapestOf(inputs)));
      cost += join.size;
    }
    // The outermost witness subtree keeps its bags whole, to enumerate the groups from them.
    VariableSet key = level == shape.outermostLevel() ? variables : separator;
    cost += key.size() > 1 ? HASHING_FACTOR * join.size : 0;
    double sent = Math.min(join.size, combinations(separator, domains));
    return new Estimate(cost, new Input(separator, sent, Input.MESSAGE));
  }

  private void addFilters(List<Input> inputs, VariableSet bag, Supplier<List<Integer>> cover) {
    VariableSet unbound = bag;
    for (Input input : inputs) {
      unbound = unbound.minus(input.variables());
    }
    if (unbound.isEmpty()) {
      return;
    }
    for (int atom : cover.get()) {
      if (shape.atoms().get(atom).intersects(unbound)) {
        inputs.add(projected(atom, bag));
        unbound = unbound.minus(shape.atoms().get(atom));
      }
    }
  }

  private Input projected(int atom, VariableSet bag) {
    VariableSet kept = shape.atoms().get(atom).intersect(bag);
    return new Input(kept, Math.min(rows[atom], combinations(kept, distinct[atom])), atom);
  }

  private static double combinations(VariableSet variables, double[] valuesByVariable) {
    double product = 1;
    for (int variable : variables.toArray()) {
      product *= valuesByVariable[variable];
    }
    return product;
  }

  /** Also turns an empty table, or a figure that is not a number, into 1. */
  private static double bounded(double count) {
    return count > 1 ? Math.min(count, MOST_ROWS) : 1;
  }

  /** A partial result, as the inputs join it one at a time. */
  private final class Join {
    private VariableSet bound = VariableSet.EMPTY;
    private final double[] values = new double[domains.length];
    private double size = 1;

    /** The position of the input that leaves the smallest result, avoiding cross products. */
    int cheapestOf(List<Input> inputs) {
      int cheapest = 0;
      double smallest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < inputs.size() && inputs.size() > 1; i++) {
        Input input = inputs.get(i);
        double rank = sizeWith(input) * (input.variables().intersects(bound) ? 1 : MOST_ROWS);
        if (rank < smallest) {
          cheapest = i;
          smallest = rank;
        }
      }
      return cheapest;
    }

    void add(Input input) {
      size = sizeWith(input);
      for (int variable : input.variables().toArray()) {
        double offered = valuesIn(input, variable);
        values[variable] = bound.contains(variable) ? Math.min(values[variable], offered) : offered;
      }
      bound = bound.union(input.variables());
    }

    private double sizeWith(Input input) {
      double keys = 1;
      for (int variable : input.variables().toArray()) {
        if (bound.contains(variable)) {
          keys *= Math.max(values[variable], valuesIn(input, variable));
        }
      }
      // The columns of a compound key are seldom independent: there are no more keys than rows.
      double joined = size * input.rows() / Math.min(keys, Math.max(size, input.rows()));
      return bounded(bound.containsAll(input.variables()) ? Math.min(size, joined) : joined);
    }

    private double valuesIn(Input input, int variable) {
      return input.atom() == Input.MESSAGE
          ? Math.min(domains[variable], input.rows())
          : distinct[input.atom()][variable];
    }
  }
}
