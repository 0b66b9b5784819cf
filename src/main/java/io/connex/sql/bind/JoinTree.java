package io.connex.sql.bind;

import io.connex.sql.syntax.tree.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** The rows that a block aggregates: its FROM and WHERE clauses. */
public sealed interface JoinTree {
  /** What it joins. */
  default List<JoinTree> parts() {
    return List.of();
  }

  /** Its own conditions. */
  default List<Expr> conditions() {
    return List.of();
  }

  /** The same kind of join, with each part changed and with other conditions. */
  default JoinTree with(UnaryOperator<JoinTree> change, List<Expr> conditions) {
    List<JoinTree> parts = parts().stream().map(change).toList();
    if (this instanceof Outer) {
      return new Outer(parts.get(0), parts.get(1), conditions);
    }
    if (this instanceof Full) {
      return new Full(parts.get(0), parts.get(1), conditions);
    }
    return this instanceof Inner ? new Inner(parts, conditions) : this;
  }

  /** The same rows as an inner join, which may have this tree as its only part. */
  default Inner asInner() {
    return this instanceof Inner inner ? inner : new Inner(List.of(this), List.of());
  }

  /** The numbers of its sources. */
  default Set<Integer> sources() {
    Set<Integer> sources = new TreeSet<>();
    parts().forEach(part -> sources.addAll(part.sources()));
    return sources;
  }

  /** The conditions of this join and of those inside it, outermost first. */
  default List<Expr> allConditions() {
    List<Expr> all = new ArrayList<>(conditions());
    parts().forEach(part -> all.addAll(part.allConditions()));
    return all;
  }

  /** All rows of one source. */
  record Leaf(int source) implements JoinTree {
    @Override
    public Set<Integer> sources() {
      return Set.of(source);
    }
  }

  /** The combinations of the parts' rows that satisfy the conditions. */
  record Inner(List<JoinTree> parts, List<Expr> conditions) implements JoinTree {}

  /** A left join. A right join is one with its sides swapped. */
  record Outer(JoinTree preserved, JoinTree optional, List<Expr> conditions) implements JoinTree {
    @Override
    public List<JoinTree> parts() {
      return List.of(preserved, optional);
    }
  }

  /** A full join. Either side may be a row of NULLs, and no condition drops a row of either. */
  record Full(JoinTree left, JoinTree right, List<Expr> conditions) implements JoinTree {
    @Override
    public List<JoinTree> parts() {
      return List.of(left, right);
    }
  }
}
