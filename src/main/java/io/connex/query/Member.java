package io.connex.query;

import java.util.List;
import java.util.function.Function;

/** An atom of a join, with the rule that annotates its rows. */
record Member<K>(Atom atom, Annotation<K> annotation) {
  sealed interface Annotation<K> {}

  /** Each row has the semiring's one. */
  record One<K>() implements Annotation<K> {}

  /** Each row has the number in one of its columns. */
  record Weight<K>(int position, Function<Number, K> convert) implements Annotation<K> {}

  record Computed<K>(Function<? super Fact, ? extends K> function) implements Annotation<K> {}

  /** Each row is an answer of one of these queries, and keeps its value. */
  record Inherited<K>(List<Query<K>> parts) implements Annotation<K> {}

  static <K> Member<K> plain(Atom atom) {
    return new Member<>(atom, new One<>());
  }

  /** The queries that must be answered before this atom has its rows. */
  List<? extends Query<?>> subqueries() {
    if (annotation instanceof Inherited<K> inherited) {
      return inherited.parts();
    }
    return atom.table().origin().subqueries();
  }
}
