package io.connex.it.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Joins sources into one FROM clause. */
final class Joins {
  private final Draft draft;
  private final Dice dice;
  private final JoinKeys keys;
  private final Filters filters;
  private final List<Source> optional = new ArrayList<>();
  private final boolean outerJoins;
  private int outerCount;
  private int innerCount;

  private Joins(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
    this.keys = new JoinKeys(draft);
    this.filters = new Filters(draft);
    this.outerJoins = draft.allows(Construct.LEFT_JOIN) && dice.chance(55);
  }

  static From of(Draft draft, List<Source> sources) {
    List<Table> tables = sources.stream().map(Source::table).filter(Objects::nonNull).toList();
    if (tables.stream().distinct().count() < tables.size()) {
      draft.use(Construct.SELF_JOIN);
    }
    Joins joins = new Joins(draft);
    if (sources.size() >= 3
        && tables.size() == sources.size()
        && draft.tries(Construct.CYCLIC_JOIN, 20)) {
      return joins.cycle(sources);
    }
    if (sources.size() >= 2 && !joins.outerJoins && draft.tries(Construct.COMMA_JOIN, 30)) {
      return joins.commas(sources);
    }
    return joins.explicit(sources);
  }

  private From cycle(List<Source> sources) {
    List<String> conditions = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Source next = sources.get((i + 1) % sources.size());
      conditions.add(sources.get(i).alias() + ".k2 = " + next.alias() + ".k1");
    }
    if (sources.size() > 3 && dice.chance(40)) {
      conditions.add(keys.equality(sources.get(0), sources.get(2)));
    }
    return listed(sources, conditions);
  }

  private From commas(List<Source> sources) {
    List<String> conditions = new ArrayList<>();
    for (int i = 1; i < sources.size(); i++) {
      conditions.add(keys.condition(dice.pick(sources.subList(0, i)), sources.get(i)));
    }
    return listed(sources, conditions);
  }

  private static From listed(List<Source> sources, List<String> conditions) {
    String sql = sources.stream().map(Source::sql).collect(Collectors.joining(", "));
    return new From(sql, sources, List.of(), conditions);
  }

  private From explicit(List<Source> sources) {
    String sql = tree(sources);
    if (outerCount > 1) {
      draft.use(Construct.CHAINED_OUTER_JOINS);
    }
    if (outerCount > 0 && innerCount > 0) {
      draft.use(Construct.OUTER_AND_INNER_JOINS);
    }
    return new From(sql, sources, optional, List.of());
  }

  private String tree(List<Source> sources) {
    int size = sources.size();
    if (size == 1) {
      return sources.get(0).sql();
    }
    boolean bushy = size > 2 && draft.tries(Construct.PARENTHESISED_JOIN, 20);
    int split = bushy ? dice.between(1, size - 2) : size - 1;
    List<Source> left = sources.subList(0, split);
    List<Source> right = sources.subList(split, size);
    String leftSql = tree(left);
    String rightSql = bushy ? "(" + tree(right) + ")" : tree(right);
    if (draft.tries(Construct.CROSS_JOIN, 4)) {
      return leftSql + " CROSS JOIN " + rightSql;
    }
    if (outerJoins && draft.tries(Construct.FULL_JOIN, 18)) {
      optional.addAll(sources);
      return leftSql + " FULL JOIN " + rightSql + " ON " + fullCondition(left, right);
    }
    return leftSql + keyword(left, right) + rightSql + condition(left, right);
  }

  /** PostgreSQL needs a plain equality among the conditions of a full join. */
  private String fullCondition(List<Source> left, List<Source> right) {
    List<String> parts = new ArrayList<>(List.of(keys.equality(dice.pick(left), dice.pick(right))));
    if (dice.chance(20)) {
      parts.add(keys.condition(dice.pick(left), dice.pick(right)));
    }
    for (List<Source> side : List.of(left, right)) {
      if (dice.chance(15)) {
        parts.add(filters.on(dice.pick(side)));
      }
    }
    return String.join(" AND ", parts);
  }

  private String keyword(List<Source> left, List<Source> right) {
    if (outerJoins && draft.tries(Construct.LEFT_JOIN, 60)) {
      outerCount++;
      optional.addAll(right);
      return dice.oneOf(" LEFT JOIN ", " LEFT JOIN ", " LEFT OUTER JOIN ");
    }
    if (outerJoins && draft.tries(Construct.RIGHT_JOIN, 40)) {
      outerCount++;
      optional.addAll(left);
      return " RIGHT JOIN ";
    }
    innerCount++;
    draft.use(Construct.INNER_JOIN);
    return dice.oneOf(" JOIN ", " JOIN ", " INNER JOIN ");
  }

  private String condition(List<Source> left, List<Source> right) {
    Source one = dice.skewed(left);
    Source other = dice.pick(right);
    boolean twoTables =
        left.size() + right.size() == 2 && one.table() != null && other.table() != null;
    if (twoTables) {
      List<String> shared = List.of(dice.oneOf("k1", "k2", "k1 k2", "s").split(" "));
      String names = namesIn(one, shared);
      if (names.equals(namesIn(other, shared)) && draft.tries(Construct.USING_JOIN, 15)) {
        return " USING (" + names + ")";
      }
    }
    if (draft.tries(Construct.JOIN_WITHOUT_EQUALITY, 3)) {
      return " ON " + filters.across(one, other);
    }
    List<String> parts = new ArrayList<>(List.of(keys.condition(one, other)));
    if (left.size() > 1 && dice.chance(12)) {
      parts.add(keys.equality(dice.pick(left), other));
    }
    if (draft.tries(Construct.ON_FILTERS_LEFT, 10)) {
      parts.add(filters.on(dice.pick(left)));
    }
    if (draft.tries(Construct.ON_FILTERS_RIGHT, 15)) {
      parts.add(filters.on(other));
    }
    if (draft.allows(Construct.INEQUALITY_ACROSS_TABLES) && dice.chance(10)) {
      parts.add(filters.across(dice.pick(left), other));
    }
    return " ON " + String.join(" AND ", parts);
  }

  private String namesIn(Source source, List<String> columns) {
    return columns.stream()
        .map(column -> draft.schema.names().ofColumn(source.table().name(), column))
        .collect(Collectors.joining(", "));
  }
}
