package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes out ROLLUP, CUBE and GROUPING SETS as the plain lists of keys that they stand for. */
final class GroupingSets {
  private static final int MAX_SETS = 256;

  private GroupingSets() {}

  /** Every combination of one set from each entry of a GROUP BY. */
  static List<List<Expr>> of(List<Expr> entries) {
    List<List<Expr>> sets = List.of(List.of());
    for (Expr entry : entries) {
      sets = combine(sets, setsOf(entry));
    }
    return sets;
  }

  private static List<List<Expr>> setsOf(Expr entry) {
    List<Expr> parts = entry.operands();
    if (entry.calls("grouping sets")) {
      return parts.stream().flatMap(part -> setsOf(part).stream()).toList();
    }
    if (entry.calls("rollup")) {
      return IntStream.rangeClosed(0, parts.size())
          .mapToObj(dropped -> keysOf(parts.subList(0, parts.size() - dropped)))
          .toList();
    }
    if (entry.calls("cube")) {
      List<List<Expr>> sets = List.of(List.of());
      for (Expr part : parts) {
        sets = combine(sets, List.of(keysOf(List.of(part)), List.of()));
      }
      return sets;
    }
    return List.of(keysOf(List.of(entry)));
  }

  /** Keys in parentheses count one by one. */
  private static List<Expr> keysOf(List<Expr> entries) {
    return entries.stream()
        .flatMap(
            entry ->
                entry.is(SqlOperator.ROW) ? keysOf(entry.operands()).stream() : Stream.of(entry))
        .toList();
  }

  private static List<List<Expr>> combine(List<List<Expr>> firsts, List<List<Expr>> seconds) {
    if ((long) firsts.size() * seconds.size() > MAX_SETS) {
      throw new Declined(Code.RESOURCE, "GROUP BY has more than " + MAX_SETS + " grouping sets");
    }
    List<List<Expr>> sets = new ArrayList<>();
    for (List<Expr> first : firsts) {
      seconds.forEach(second -> sets.add(Stream.concat(first.stream(), second.stream()).toList()));
    }
    return sets;
  }
}
