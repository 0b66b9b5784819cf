package io.connex.sql.block;

import io.connex.algebra.Numbers;
import io.connex.algebra.Variable;
import io.connex.algebra.provenance.Circuits;
import io.connex.sql.syntax.ProvenanceFunction;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tables, columns and circuits from which a block's provenance is written out. It serves one
 * execution only, since its circuits count their gates.
 *
 * @param results the columns of the groups that hold provenance, in terms of {@link Fact}s
 */
public record Provenance(
    List<Table> tables, Map<Variable, ProvenanceFunction> results, Circuits circuits) {

  public boolean hasOnlyWitnesses() {
    return results.values().stream().allMatch(ProvenanceFunction::isWitness);
  }

  /** A table of the join, under a name that no other has. */
  public record Table(String name, List<Key> keys) {}

  /** One of the columns that name a row. */
  public record Key(String name, Variable column, Form form) {}

  /** How the values of a key are fetched. */
  public enum Form {
    NUMBER,
    TRUTH,
    /** Before the evaluation, each must be replaced by its rank among the column's texts. */
    TEXT,
    /** The same, for the database's text of a floating-point number. */
    NUMERAL;

    public boolean isText() {
      return this == TEXT || this == NUMERAL;
    }
  }

  /**
   * A row of a table. Facts are ordered by their values alone, so that a witness depends on nothing
   * else.
   *
   * @param keys null for the row of NULLs that an outer join adds
   */
  public record Fact(int table, @Nullable List<@Nullable Number> keys) implements Comparable<Fact> {
    private static final Comparator<@Nullable Number> VALUES =
        Comparator.nullsLast(
            (left, right) -> {
              int order = Numbers.compare(left, right);
              return order != 0 || left.equals(right)
                  ? order
                  : left.toString().compareTo(right.toString());
            });

    @Override
    public int compareTo(Fact other) {
      if (table != other.table) {
        return table - other.table;
      }
      if (keys == null || other.keys == null) {
        return Boolean.compare(keys == null, other.keys == null);
      }
      int order = 0;
      for (int key = 0; order == 0 && key < keys.size(); key++) {
        order = VALUES.compare(keys.get(key), other.keys.get(key));
      }
      return order;
    }
  }
}
