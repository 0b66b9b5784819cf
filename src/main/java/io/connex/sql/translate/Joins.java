package io.connex.sql.translate;

import io.connex.sql.bind.JoinTree;
import java.util.List;

/** Translates a rewritten tree of joins into one inner join. */
final class Joins {
  private Joins() {}

  static JoinGraph translate(JoinTree tree, Translation translation) {
    JoinGraph graph = new JoinGraph(translation.variables);
    for (JoinTree part : tree.asInner().parts()) {
      if (part instanceof JoinTree.Outer outer) {
        JoinGraph preserved = translate(outer.preserved(), translation);
        JoinGraph optional = translate(outer.optional(), translation);
        graph.addAll(new OuterJoin(translation, preserved, optional).join(outer.conditions()));
      } else {
        int source = ((JoinTree.Leaf) part).source();
        String name = translation.sources.get(source).alias();
        graph.put(
            source, new JoinGraph.Member(name, translation.scans.rowsOf(source), List.of(), false));
      }
    }
    new Conditions(translation, graph).require(tree.asInner().conditions());
    return graph;
  }
}
