package io.connex.it.generator;

import io.connex.it.generator.Term.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A GROUP BY clause.
 *
 * @param outputs what it lets the select list show, to stand first in that list
 * @param identifiesRows whether no two groups agree on all of those outputs
 */
record Grouping(String sql, List<Term> outputs, boolean identifiesRows) {
  static Grouping random(Draft draft, From from, int keyCount, boolean outermost) {
    if (keyCount == 0) {
      draft.use(Construct.NO_GROUP_BY);
      return new Grouping("", List.of(), true);
    }
    draft.use(Construct.GROUP_BY);
    Source keyed = draft.dice.pick(from.sources());
    if (keyed.hasPrimaryKey() && draft.tries(Construct.CARRIED_COLUMN, 25)) {
      return carrying(draft, from, keyed, outermost);
    }
    if (keyed.hasPrimaryKey() && draft.tries(Construct.DEPENDS_ON_PRIMARY_KEY, 10)) {
      Term id = keyed.columns().get(0).withRole(Role.KEY);
      Term dependent = draft.read(draft.dice.pick(keyed.columns()));
      return new Grouping(" GROUP BY " + id.sql(), List.of(id, dependent), true);
    }
    List<Term> keys = keys(draft, from, keyCount);
    List<String> written = keys.stream().map(Term::sql).toList();
    if (draft.tries(Construct.ROLLUP, 5)) {
      return sets(draft, keys, "ROLLUP (" + String.join(", ", written) + ")");
    }
    if (draft.tries(Construct.CUBE, 3)) {
      return sets(draft, keys, "CUBE (" + String.join(", ", written) + ")");
    }
    if (draft.tries(Construct.GROUPING_SETS, 4)) {
      String singles =
          written.stream().map(key -> "(" + key + ")").collect(Collectors.joining(", "));
      String more = draft.dice.oneOf("", ", ()", ", (" + String.join(", ", written) + ")");
      return sets(draft, keys, "GROUPING SETS (" + singles + more + ")");
    }
    if (draft.tries(Construct.GROUP_BY_ORDINAL, 12)) {
      written = numbered("", keys.size());
    } else if (storedOnly(from) && draft.tries(Construct.GROUP_BY_ALIAS, 8)) {
      written = numbered("c", keys.size());
    }
    return new Grouping(" GROUP BY " + String.join(", ", written), keys, true);
  }

  /** A table's key and its array, of which an inner block shows only an element. */
  static List<Term> keyAndArray(Source keyed, boolean whole) {
    String array = keyed.alias() + "." + Table.CARRIED;
    // No other writer knows arrays, and none compares what is marked as rounded.
    return List.of(
        keyed.columns().get(0).withRole(Role.KEY),
        whole
            ? new Term(array, ColumnType.INTEGER, Term.Fidelity.ROUNDED, Role.OTHER)
            : Term.exact(array + "[1]", ColumnType.INTEGER));
  }

  private static Grouping carrying(Draft draft, From from, Source keyed, boolean outermost) {
    List<Term> outputs = new ArrayList<>(keyAndArray(keyed, outermost && draft.dice.chance(70)));
    List<Term> keys =
        new ArrayList<>(keyAndArray(keyed, true).subList(0, draft.dice.between(1, 2)));
    if (draft.dice.chance(30)) {
      List<Term> more = keys(draft, from, 1);
      keys.addAll(more);
      outputs.addAll(more);
    }
    String written = keys.stream().map(Term::sql).distinct().collect(Collectors.joining(", "));
    return new Grouping(" GROUP BY " + written, outputs, true);
  }

  /** Up to {@code count} different keys. */
  static List<Term> keys(Draft draft, From from, int count) {
    Scalars scalars = new Scalars(draft);
    List<Term> keys = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Term key;
      if (from.sources().size() > 1 && draft.tries(Construct.GROUP_KEY_ACROSS_TABLES, 6)) {
        key = scalars.keyAcross(from.sources());
      } else if (!from.optional().isEmpty()
          && draft.tries(Construct.DEFAULT_ON_OPTIONAL_SIDE, 10)) {
        key = scalars.withDefault(draft.dice.pick(from.optional()));
      } else {
        Role role = draft.dice.chance(25) && storedOnly(from) ? Role.OTHER : Role.KEY;
        key = scalars.comparable(draft.dice.pick(from.sources()), role);
      }
      if (!keys.stream().map(Term::sql).toList().contains(key.sql())) {
        keys.add(draft.asKey(key).oneOfEquals().withRole(Role.KEY));
      }
    }
    return keys;
  }

  /** Subqueries label their columns as this block does, which would capture an alias. */
  private static boolean storedOnly(From from) {
    return from.sources().stream().allMatch(source -> source.table() != null);
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
  }

  private static Grouping sets(Draft draft, List<Term> keys, String sets) {
    List<Term> outputs = new ArrayList<>(keys);
    if (draft.tries(Construct.GROUPING_FUNCTION, 50)) {
      String arguments =
          draft.dice.some(2, keys).stream().map(Term::sql).collect(Collectors.joining(", "));
      outputs.add(Term.exact("GROUPING(" + arguments + ")", ColumnType.INTEGER));
    }
    return new Grouping(" GROUP BY " + sets, outputs, false);
  }
}
