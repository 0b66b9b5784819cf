package io.connex.sql.translate.join;

import io.connex.sql.bind.JoinTree;
import io.connex.sql.translate.scalar.TranslationContext;
import java.util.List;

/** Translates a rewritten tree of joins into one inner join. */
public final class Joins {
  private Joins() {}

  public static JoinGraph translate(JoinTree tree, TranslationContext context) {
    JoinGraph graph = new JoinGraph(context.variables);
    for (JoinTree part : tree.asInner().parts()) {
      if (part instanceof JoinTree.Outer outer) {
        JoinGraph preserved = translate(outer.preserved(), context);
        JoinGraph optional = translate(outer.optional(), context);
        graph.addAll(new OuterJoin(context, preserved, optional).join(outer.conditions()));
      } else if (part instanceof JoinTree.Full full) {
        JoinGraph left = translate(full.left(), context);
        JoinGraph right = translate(full.right(), context);
        graph.addAll(new FullJoin(context, left, right).join(full.conditions()));
      } else {
        int source = ((JoinTree.Leaf) part).source();
        String name = context.sources.get(source).alias();
        graph.put(
            source, new JoinGraph.Member(name, context.scans.rowsOf(source), List.of(), false));
      }
    }
    new Conditions(context, graph).require(tree.asInner().conditions());
    return graph;
  }
}
