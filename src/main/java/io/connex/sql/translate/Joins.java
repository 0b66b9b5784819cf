package io.connex.sql.translate;

import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Predicates;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Translates a tree of joins into one inner join, applying each condition as early as is sound. */
final class Joins {
  private final Translation translation;

  Joins(Translation translation) {
    this.translation = translation;
  }

  JoinGraph translate(JoinTree tree) {
    return cluster(tree, List.of(), Set.of());
  }

  /**
   * Translates the inner joins at the top of a tree together.
   *
   * @param required sources whose rows of NULLs some condition further up will reject
   */
  private JoinGraph cluster(JoinTree tree, List<Expr> given, Set<Integer> required) {
    List<Expr> conjuncts = new ArrayList<>(given);
    Set<Integer> rejecting = new HashSet<>(required);
    given.forEach(conjunct -> rejecting.addAll(Predicates.rejectsNullsOf(conjunct)));
    List<JoinTree> parts = new ArrayList<>();
    flatten(tree, parts, conjuncts, rejecting);
    JoinGraph graph = new JoinGraph(translation.variables);
    for (JoinTree part : parts) {
      if (part instanceof JoinTree.Outer outer) {
        List<Expr> early = take(conjuncts, outer.preserved().sources(), false);
        graph.addAll(outer(outer, early, rejecting));
      } else {
        int source = ((JoinTree.Leaf) part).source();
        String name = translation.sources.get(source).alias();
        graph.put(
            source, new JoinGraph.Member(name, translation.scans.rowsOf(source), List.of(), false));
      }
    }
    new Conditions(translation, graph).require(conjuncts);
    return graph;
  }

  /** An outer join whose added rows would all be rejected is an inner one. */
  private static void flatten(
      JoinTree tree, List<JoinTree> parts, List<Expr> conjuncts, Set<Integer> rejecting) {
    if (tree instanceof JoinTree.Outer outer
        && !Collections.disjoint(rejecting, outer.optional().sources())) {
      flatten(outer.asInner(), parts, conjuncts, rejecting);
    } else if (tree instanceof JoinTree.Inner inner) {
      for (Expr conjunct : Predicates.conjuncts(inner.conditions())) {
        conjuncts.add(conjunct);
        rejecting.addAll(Predicates.rejectsNullsOf(conjunct));
      }
      inner.parts().forEach(part -> flatten(part, parts, conjuncts, rejecting));
    } else {
      parts.add(tree);
    }
  }

  private JoinGraph outer(JoinTree.Outer join, List<Expr> early, Set<Integer> required) {
    JoinGraph preserved = cluster(join.preserved(), early, required);
    List<Expr> conjuncts = new ArrayList<>(Predicates.conjuncts(join.conditions()));
    Set<Integer> rejecting = new HashSet<>();
    conjuncts.forEach(conjunct -> rejecting.addAll(Predicates.rejectsNullsOf(conjunct)));
    List<Expr> own = take(conjuncts, join.optional().sources(), true);
    JoinGraph optional = cluster(join.optional(), own, rejecting);
    return new OuterJoin(translation, preserved, optional).join(conjuncts);
  }

  /** Removes and returns the conjuncts that read only these sources. */
  private static List<Expr> take(List<Expr> conjuncts, Set<Integer> sources, boolean constants) {
    List<Expr> taken =
        conjuncts.stream()
            .filter(conjunct -> sources.containsAll(Sources.of(conjunct)))
            .filter(conjunct -> constants || !Sources.of(conjunct).isEmpty())
            .toList();
    conjuncts.removeAll(taken);
    return taken;
  }
}
