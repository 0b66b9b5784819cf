package io.connex.sql.bind;

import io.connex.sql.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The rows that a block aggregates: its FROM and WHERE clauses. */
public sealed interface JoinTree {
  /** The numbers of its sources. */
  Set<Integer> sources();

  /** The conditions of this join and of those inside it, outermost first. */
  List<Expr> allConditions();

  /** All rows of one source. */
  record Leaf(int source) implements JoinTree {
    @Override
    public Set<Integer> sources() {
      return Set.of(source);
    }

    @Override
    public List<Expr> allConditions() {
      return List.of();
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

    @Override
    public List<Expr> allConditions() {
      List<Expr> all = new ArrayList<>(conditions);
      parts.forEach(part -> all.addAll(part.allConditions()));
      return all;
    }
  }

  /** A left join. A right join is one with its sides swapped. */
  record Outer(JoinTree preserved, JoinTree optional, List<Expr> conditions) implements JoinTree {
    /** The same join without the rows that have no partner. */
    public Inner asInner() {
      return new Inner(List.of(preserved, optional), conditions);
    }

    @Override
    public Set<Integer> sources() {
      return asInner().sources();
    }

    @Override
    public List<Expr> allConditions() {
      return asInner().allConditions();
    }
  }
}
