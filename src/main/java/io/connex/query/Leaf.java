package io.connex.query;

import io.connex.algebra.Variable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An atom over a real table, as an input of the engine.
 *
 * @param keys the columns that are joined or grouped by
 * @param lanes the columns of its annotation; none if that is one
 * @param zero the annotation of a row whose weight is null
 */
record Leaf<K>(
    Member<K> member, List<Key> keys, List<Variable> lanes, Valuation<K> valuation, K zero) {
  /** The table's column at a position, under the engine's name for it, and its variable. */
  record Key(int position, Variable column, Variable variable) {}

  /** The rows of a table that have some constants. Atoms that agree on this share one read. */
  record Selection(Table table, Map<Integer, Object> constants) {
    boolean isStored() {
      return table.origin() instanceof Origin.Stored;
    }
  }

  Selection selection() {
    return new Selection(member.atom().table(), member.atom().constants());
  }

  boolean needsFacts() {
    return member.annotation() instanceof Member.Computed;
  }

  /** The positions of the columns to read. */
  IntStream positions() {
    if (needsFacts()) {
      return IntStream.range(0, member.atom().terms().size());
    }
    IntStream weight =
        member.annotation() instanceof Member.Weight<K> it
            ? IntStream.of(it.position())
            : IntStream.empty();
    return IntStream.concat(keys.stream().mapToInt(Key::position), weight);
  }
}
