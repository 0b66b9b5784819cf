package io.connex.sql.bind;

import io.connex.sql.syntax.Expr;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The rows that a block aggregates: its FROM and WHERE clauses. */
public sealed interface JoinTree {
  /** The numbers of its sources. */
  Set<Integer> sources();

  /** All rows of one source. */
  record Leaf(int source) implements JoinTree {
    @Override
    public Set<Integer> sources() {
      return Set.of(source);
    }
  }

  /** The combinations of the parts' rows that satisfy the conditions. */
  record Inner(List<JoinTree> parts, List<Expr> conditions) implements JoinTree {
    @Override
    public Set<Integer> sources() {
      Set<Integer> sources = new TreeSet<>();
      parts.forEach(part -> sources.addAll(part.sources()));
      return sources;
    }
  }

  /** A left join. A right join is one with its sides swapped. */
  record Outer(JoinTree preserved, JoinTree optional, List<Expr> conditions) implements JoinTree {
    @Override
    public Set<Integer> sources() {
      return new Inner(List.of(preserved, optional), conditions).sources();
    }
  }
}
