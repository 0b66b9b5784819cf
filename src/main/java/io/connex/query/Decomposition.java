package io.connex.query;

import io.connex.plan.Planner;
import io.connex.plan.QueryShape;
import io.connex.plan.Statistics;
import io.connex.plan.TreeDecomposition;
import io.connex.plan.TreeLines;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A project-connex decomposition: a tree of bags of variables, in which the variables of each
 * projection are exactly those of a subtree at the root.
 */
public final class Decomposition {
  /** A vertex of the tree. */
  public static final class Bag {
    private final List<Var> variables;
    private final List<Atom> cover;
    private final int level;
    private final List<Bag> children;

    private Bag(io.connex.plan.Bag planned, List<Var> all, List<Atom> atoms) {
      variables = planned.variables().stream().mapToObj(all::get).toList();
      cover = planned.cover().stream().map(atoms::get).toList();
      level = planned.level();
      children = planned.children().stream().map(child -> new Bag(child, all, atoms)).toList();
    }

    /** {@return the variables in this bag} */
    public List<Var> variables() {
      return variables;
    }

    /** {@return atoms that together have all those variables} */
    public List<Atom> cover() {
      return cover;
    }

    /** {@return how many projections, from the innermost, have this bag in their subtree} */
    public int level() {
      return level;
    }

    /** {@return the bags below this one} */
    public List<Bag> children() {
      return children;
    }

    @Override
    public String toString() {
      String covered = cover.isEmpty() ? "" : Names.list(" covered by ", cover, "");
      return Names.list("{", variables, "}") + covered + ", level " + level;
    }
  }

  private final Bag root;
  private final int width;
  private final List<Decomposition> parts;

  private Decomposition(Bag root, int ownWidth, List<Decomposition> parts) {
    this.root = root;
    this.parts = List.copyOf(parts);
    this.width = parts.stream().mapToInt(Decomposition::width).reduce(ownWidth, Math::max);
  }

  static <K> Decomposition of(Query<K> query) {
    Join<K> join = query.reducedJoin();
    List<Var> all = join.variables();
    Function<List<Var>, VariableSet> setOf =
        some -> VariableSet.of(some.stream().mapToInt(all::indexOf).toArray());
    QueryShape shape =
        new QueryShape(
            join.atoms().stream().map(Atom::variables).map(setOf).toList(),
            List.of(),
            query.projections().stream().map(Query.Projection::kept).map(setOf).toList());
    TreeDecomposition planned = Planner.plan(shape, Statistics.UNKNOWN);
    List<Decomposition> parts = new ArrayList<>();
    join.members().forEach(member -> member.subqueries().forEach(part -> parts.add(of(part))));
    return new Decomposition(new Bag(planned.root(), all, join.atoms()), planned.width(), parts);
  }

  /** {@return the root of the tree} */
  public Bag root() {
    return root;
  }

  /** {@return the most atoms that a bag needs as its cover, here or in a part, and at least 1} */
  public int width() {
    return width;
  }

  /**
   * The decompositions of the queries that are answered first: the sides of a {@linkplain
   * Query#union union}, and the counts behind {@linkplain Query#forAll "for all"}. Their answers
   * are atoms of this tree.
   *
   * @return the parts; none for a plain query
   */
  public List<Decomposition> parts() {
    return parts;
  }

  /** The tree, a bag to a line, and then those of the parts. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>(TreeLines.of(root, Bag::toString, Bag::children));
    parts.forEach(part -> lines.add("after:\n" + part.toString().indent(2).stripTrailing()));
    return String.join("\n", lines);
  }
}
