package io.connex.query;

import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.query.Inputs.Place;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlTypes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks that memory would treat the database's columns as the database does. */
record ColumnChecks(Translation<?> translation, Map<Place, ColumnType> types, Semantics semantics) {
  /** Refuses what memory might get wrong, and gives the columns whose Java values are needed. */
  Set<Place> check() {
    Set<Place> needValues = new LinkedHashSet<>();
    types.forEach(
        (place, type) -> require(type.kind() != Kind.OTHER, "a type cannot be read", place));
    List<Variable> outputs = translation.root.outputs().stream().map(Term::variable).toList();
    Inputs.bindingsOf(translation.leaves)
        .forEach(
            (variable, places) -> {
              List<Place> stored = places.stream().filter(Place::isStored).toList();
              boolean meetsMemory = stored.size() < places.size();
              for (Place place : stored) {
                stored.forEach(other -> requireSameEquality(place, other));
                require(
                    !meetsMemory || typeOf(place).variant() != Variant.PADDED,
                    "padded text cannot be compared with values in memory",
                    place);
              }
              if (meetsMemory || outputs.contains(variable)) {
                needValues.addAll(stored);
              }
            });
    for (Leaf<?> leaf : translation.leaves) {
      if (leaf.needsFacts() && leaf.selection().isStored()) {
        leaf.positions().forEach(position -> needValues.add(new Place(leaf.selection(), position)));
      }
    }
    needValues.forEach(
        place ->
            require(
                SqlTypes.isRestorable(typeOf(place)), "values cannot be read unchanged", place));
    return needValues;
  }

  private void requireSameEquality(Place first, Place second) {
    ColumnType left = typeOf(first);
    ColumnType right = typeOf(second);
    boolean exact = left.kind().isExact() && right.kind().isExact();
    if (semantics
        .comparison(left, right)
        .filter(as -> exact || (as.left().equals(left) && as.right().equals(right)))
        .isEmpty()) {
      throw new QueryException(
          "equality in memory may differ from the database's: "
              + describe(first)
              + (first.equals(second) ? "" : " and " + describe(second)));
    }
  }

  private void require(boolean holds, String otherwise, Place place) {
    if (!holds) {
      throw new QueryException(otherwise + ": " + describe(place));
    }
  }

  private String describe(Place place) {
    return place + " is " + typeOf(place);
  }

  private ColumnType typeOf(Place place) {
    return Objects.requireNonNull(types.get(place));
  }
}
