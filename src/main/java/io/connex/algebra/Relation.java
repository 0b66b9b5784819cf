package io.connex.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** A bag of rows. Relations form a graph without cycles, and a shared one is evaluated once. */
public sealed interface Relation
    permits AggregateQuery,
        Relation.Input,
        Relation.Unit,
        Relation.Unary,
        Relation.Padding,
        Relation.Alignment,
        Relation.Union {

  /** A row with a number in this column stands for that many equal rows. */
  Variable REPEATS = new Variable(-1, "repeats", false);

  /** The relations that this one is computed from. */
  List<Relation> inputs();

  <R> R accept(Visitor<R> visitor);

  /** An operation on every kind of relation. It has no defaults, so none can miss a new kind. */
  interface Visitor<R> {
    R visit(AggregateQuery query);

    R visit(Input input);

    R visit(Unit unit);

    R visit(Selection selection);

    R visit(Extension extension);

    R visit(Numbering numbering);

    R visit(Delegation delegation);

    R visit(Padding padding);

    R visit(Alignment alignment);

    R visit(Union union);

    R visit(Top top);

    R visit(Quantile quantile);
  }

  /** A relation that is computed from one other. */
  sealed interface Unary extends Relation {
    Relation input();

    @Override
    default List<Relation> inputs() {
      return List.of(input());
    }
  }

  /** Every aggregate query in this relation, outermost first. */
  default List<AggregateQuery> queries() {
    List<AggregateQuery> found = new ArrayList<>();
    Set<Relation> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Relation> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Relation next = pending.removeFirst();
      if (seen.add(next)) {
        if (next instanceof AggregateQuery query) {
          found.add(query);
        }
        pending.addAll(next.inputs());
      }
    }
    return found;
  }

  /** Rows that the host supplies. */
  record Input(int id) implements Relation {
    @Override
    public List<Relation> inputs() {
      return List.of();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** One row without columns. */
  record Unit() implements Relation {
    @Override
    public List<Relation> inputs() {
      return List.of();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The rows for which the condition is true. */
  record Selection(Relation input, Scalar condition) implements Unary {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Adds a computed column. */
  record Extension(Relation input, Variable column, Scalar value) implements Unary {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Adds a column that differs for every row. */
  record Numbering(Relation input, Variable column) implements Unary {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Adds a column that the host computes. */
  record Delegation(Relation input, Variable column) implements Unary {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Adds one row for each key of {@code wanted} that the input lacks, which turns an outer join
   * into an inner one. The other columns of such a row come from the one row of {@code filler}, or
   * are NULL where it has no such column. Rows with any other key join nothing, so they may be
   * dropped, or more such rows added.
   *
   * @param keys each column of the input, with the column of {@code wanted} that it must match
   */
  record Padding(Relation input, List<Term> keys, Relation wanted, Relation filler)
      implements Relation {
    @Override
    public List<Relation> inputs() {
      return List.of(input, wanted, filler);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Sets side by side the columns of relations that each hold the same keys once. */
  record Alignment(List<Relation> inputs, List<Variable> keys) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** At least the rows with the first {@code count} values of a column, and all with NULL there. */
  record Top(Relation input, Variable column, boolean descending, int count) implements Unary {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** All rows of all inputs. A column that an input lacks is NULL there. */
  record Union(List<Relation> inputs) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * For each key, the two values around a position in sorted order, where a row counts as many
   * times as its weight says. Rows with a NULL value or weight do not count.
   */
  record Quantile(
      Relation input,
      List<Variable> keys,
      Variable value,
      Variable weight,
      QuantileRule rule,
      QuantileRule.Columns results)
      implements Unary {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
