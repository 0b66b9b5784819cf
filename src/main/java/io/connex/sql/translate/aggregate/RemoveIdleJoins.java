package io.connex.sql.translate.aggregate;

import io.connex.sql.bind.Binder;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.vocabulary.FunctionKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Removes the joins that cannot change a block's groups. An outer join whose optional side nothing
 * reads can only repeat rows. So it goes if no aggregate counts repeats, or if a key allows each
 * row one partner at most.
 *
 * <p>Before: {@code SELECT COUNT(DISTINCT a.id) FROM a LEFT JOIN b ON b.a = a.id}. After: {@code
 * SELECT COUNT(DISTINCT a.id) FROM a}.
 */
public final class RemoveIdleJoins {
  private final Sources sources;
  private final boolean countsRepeats;

  private RemoveIdleJoins(Sources sources, boolean countsRepeats) {
    this.sources = sources;
    this.countsRepeats = countsRepeats;
  }

  /** Takes the keys and the aggregates of the outermost of the blocks. */
  public static FusedBlocks apply(
      FusedBlocks fused, GroupKeys keys, List<Expr> calls, Binder binder) {
    FunctionKinds functions = binder.functions();
    List<Expr> lowered = calls.stream().map(fused::lower).toList();
    List<Expr> read = new ArrayList<>(lowered);
    keys.all().forEach(key -> read.add(fused.lowerKey(key)));
    fused.innerKeys().forEach(read::addAll);
    // The outer one of two fused blocks counts groups, however many rows each has.
    Stream<Expr> overRows =
        fused.innerKeys().isEmpty()
            ? lowered.stream()
            : lowered.stream().flatMap(call -> call.walk().skip(1)).filter(functions::isAggregate);
    RemoveIdleJoins rule =
        new RemoveIdleJoins(
            binder.sources(), !overRows.allMatch(call -> ignoresRepeats(call, functions)));
    JoinTree rows = fused.rows();
    int tables;
    do {
      // The conditions of a join that has gone may have been all that read another.
      tables = rows.sources().size();
      rows = rule.prune(rows, sourcesOf(read));
    } while (rows.sources().size() < tables);
    return fused.withRows(rows);
  }

  private static boolean ignoresRepeats(Expr aggregate, FunctionKinds functions) {
    return functions.kindOf(aggregate) == FunctionKind.AGGREGATE
        && (((Call) aggregate).has(Call.Clause.DISTINCT)
            || aggregate.calls("min", "max", "bool_and", "bool_or", "every"));
  }

  private static Set<Integer> sourcesOf(List<Expr> exprs) {
    Set<Integer> all = new HashSet<>();
    exprs.forEach(expr -> all.addAll(Sources.of(expr)));
    return all;
  }

  /** Takes the sources that are read further up. */
  private JoinTree prune(JoinTree tree, Set<Integer> above) {
    if (tree instanceof JoinTree.Outer outer && isIdle(outer, above)) {
      return prune(outer.preserved(), above);
    }
    Set<Integer> read = sourcesOf(tree.conditions());
    read.addAll(above);
    JoinTree pruned = tree.with(part -> prune(part, read), tree.conditions());
    return pruned instanceof JoinTree.Inner inner ? flatten(inner) : pruned;
  }

  private boolean isIdle(JoinTree.Outer join, Set<Integer> above) {
    Set<Integer> optional = join.optional().sources();
    if (!Collections.disjoint(optional, above)) {
      return false;
    }
    return !countsRepeats
        || optional.stream()
            .allMatch(FunctionalDependencies.ofPartners(join, sources)::hasOneRowOf);
  }

  /** What is left of an outer join may be an inner one. */
  private static JoinTree.Inner flatten(JoinTree.Inner join) {
    List<JoinTree> parts = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>(join.conditions());
    for (JoinTree part : join.parts()) {
      parts.addAll(part.asInner().parts());
      conditions.addAll(part.asInner().conditions());
    }
    return new JoinTree.Inner(parts, conditions);
  }
}
