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

  /**
   * The tuples touched in a bag, a subtree or a reducer, and what it sends on.
   *
   * @param inputs the part of the cost that comes before the last join, and that no filter saves
   */
  record Estimate(double cost, double inputs, Input message) {}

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
    Estimate own = bag(bag, separator, messages, bag.reducers());
    return new Estimate(cost + own.cost(), cost + own.inputs(), own.message());
  }

  Estimate bag(Bag bag, VariableSet separator, List<Input> messages, List<Reducer> reducers) {
    return bag(
        bag.variables(), bag.level(), separator, bag.atoms(), messages, reducers, bag::cover);
  }

  /** The estimate for one bag. Its cover is asked for only if a variable has no other source. */
  Estimate bag(
      VariableSet variables,
      int level,
      VariableSet separator,
      List<Integer> atoms,
      List<Input> messages,
      List<Reducer> reducers,
      Supplier<List<Integer>> cover) {
    List<Input> inputs = new ArrayList<>(messages);
    double cost = 0;
    for (Reducer reducer : reducers) {
      Estimate path = reducer(reducer);
      cost += path.cost();
      inputs.add(path.message());
    }
    for (int atom : atoms) {
      inputs.add(projected(atom, variables));
    }
    addFilters(inputs, variables, cover);
    for (Input input : inputs) {
      cost += input.atom() == Input.MESSAGE ? input.rows() : rows[input.atom()];
    }
    double reading = cost;
    Join join = new Join();
    while (!inputs.isEmpty()) {
      join.add(inputs.remove(join.cheapestOf(inputs)));
      cost += join.size;
    }
    // The outermost witness subtree keeps its bags whole, to enumerate the groups from them.
    VariableSet key = level == shape.outermostLevel() ? variables : separator;
    cost += key.size() > 1 ? HASHING_FACTOR * join.size : 0;
    double sent = Math.min(join.size, combinations(separator, domains));
    return new Estimate(cost, reading, new Input(separator, sent, Input.MESSAGE));
  }

  Estimate reducer(Reducer reducer) {
    double cost = 0;
    double last = 0;
    Input reached = new Input(VariableSet.EMPTY, 1, Input.MESSAGE);
    for (Reducer.Step step : reducer.steps()) {
      Join join = new Join();
      join.add(reached);
      join.add(projected(step.atom(), reached.variables().union(step.kept())));
      last = step.kept().size() > 1 ? HASHING_FACTOR * join.size : join.size;
      cost += rows[step.atom()] + last;
      double kept = Math.min(join.size, combinations(step.kept(), join.values));
      reached = new Input(step.kept(), kept, Input.MESSAGE);
    }
    return new Estimate(cost, cost - last, reached);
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
