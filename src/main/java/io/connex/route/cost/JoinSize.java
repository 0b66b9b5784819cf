package io.connex.route.cost;

import io.connex.algebra.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Estimates the rows that a database must go through to build a join. Databases assume that skews
 * are unrelated, and so underestimate by orders of magnitude the joins that Connex is for: the user
 * with the most posts also has the most comments and badges. This assumes that skews line up.
 */
final class JoinSize {
  private final List<AtomProfile> atoms;

  /** For each atom, a number that it shares with those that it is joined to so far. */
  private final int[] component;

  private JoinSize(List<AtomProfile> atoms) {
    this.atoms = atoms;
    this.component = IntStream.range(0, atoms.size()).toArray();
  }

  static double of(List<AtomProfile> atoms) {
    return new JoinSize(atoms).estimate();
  }

  /**
   * Follows a spanning tree, most selective key first: a cycle is closed only after it is built.
   */
  private double estimate() {
    double logRows = atoms.stream().mapToDouble(atom -> Math.log(atom.rows())).sum();
    logRows += joinCompositeKeys();
    List<Variable> left =
        new ArrayList<>(
            atoms.stream().flatMap(a -> a.degrees().keySet().stream()).distinct().toList());
    while (!left.isEmpty()) {
      left.removeIf(variable -> sides(variable).size() < 2);
      Variable next =
          left.stream().min(Comparator.comparingDouble(this::logSelectivityPerJoin)).orElse(null);
      if (next != null) {
        logRows += logSelectivity(next);
        List<Integer> sides = sides(next);
        sides.forEach(side -> merge(side, sides.get(0)));
      }
    }
    return Math.exp(Math.min(logRows, 100));
  }

  /** An atom whose whole key another atom has gives each of that one's rows one partner at most. */
  private double joinCompositeKeys() {
    double logSelectivity = 0;
    for (int keyed = 0; keyed < atoms.size(); keyed++) {
      List<Variable> key = atoms.get(keyed).key();
      for (int other = 0; other < atoms.size() && key.size() > 1; other++) {
        if (component[other] != component[keyed]
            && atoms.get(other).degrees().keySet().containsAll(key)) {
          logSelectivity -= Math.log(atoms.get(keyed).tableRows());
          merge(keyed, other);
          break;
        }
      }
    }
    return logSelectivity;
  }

  /** One atom with the variable from each component that has it. */
  private List<Integer> sides(Variable variable) {
    Map<Integer, Integer> byComponent = new LinkedHashMap<>();
    for (int atom = 0; atom < atoms.size(); atom++) {
      if (atoms.get(atom).degrees().containsKey(variable)) {
        byComponent.putIfAbsent(component[atom], atom);
      }
    }
    return List.copyOf(byComponent.values());
  }

  private double logSelectivityPerJoin(Variable variable) {
    return logSelectivity(variable) / (sides(variable).size() - 1);
  }

  /**
   * Halfway, in orders of magnitude, between filters that ignore the skew and ones that seek it.
   */
  private double logSelectivity(Variable variable) {
    List<AtomProfile> sides = sides(variable).stream().map(atoms::get).toList();
    double blind = starSize(sides.stream().map(atom -> atom.degreesOf(variable)).toList());
    double seeking =
        starSize(sides.stream().map(a -> a.degreesOf(variable).heaviest(a.rows())).toList());
    for (AtomProfile side : sides) {
      blind -= Math.log(Math.max(side.rows(), side.degreesOf(variable).rows()));
      seeking -= Math.log(side.rows());
    }
    return (blind + seeking) / 2;
  }

  private static double starSize(List<Degrees> sides) {
    return Math.log(Math.max(1e-9, sides.stream().reduce(Degrees::join).orElseThrow().rows()));
  }

  private void merge(int first, int second) {
    int from = component[first];
    int to = component[second];
    for (int atom = 0; atom < component.length; atom++) {
      component[atom] = component[atom] == from ? to : component[atom];
    }
  }
}
