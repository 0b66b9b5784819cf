package io.connex.it.generator;

import io.connex.it.generator.Term.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes aggregate blocks, nested to a given number of levels. */
final class Blocks {
  /** Keeps the database's own nested loops quick. */
  private static final int SOURCE_BUDGET = 7;

  private final Draft draft;
  private final Dice dice;

  Blocks(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
  }

  Select outermost(int levels) {
    return block(levels, 0);
  }

  /** A block of two whole-number columns, so that any two can meet in a set operation. */
  Select integerPair(int levels) {
    From from = from(levels, 0);
    Term key = new Scalars(draft).integer(dice.pick(from.sources()), Role.KEY);
    List<Term> outputs = List.of(key, new Aggregates(draft, from).integer());
    return new Select(
        "SELECT " + Select.list(outputs) + rows(from) + " GROUP BY " + key.sql(), outputs);
  }

  /** A block with {@code levels - 1} blocks below it and {@code above} over it. */
  private Select block(int levels, int above) {
    From from = from(levels, above);
    int keyCount =
        above == 0
            ? dice.oneOf(0, 1, 1, 1, 2, 2, 3)
            : Math.min(4, above + dice.oneOf(-1, 0, 0, 1, 1, 1, 2));
    if (draft.tries(Construct.SELECT_DISTINCT, 8)) {
      List<Term> outputs = Grouping.keys(draft, from, Math.max(1, keyCount));
      Source first = from.sources().get(0);
      if (above == 0 && first.hasPrimaryKey() && draft.tries(Construct.CARRIED_COLUMN, 40)) {
        outputs.addAll(Grouping.keyAndArray(first, true));
      }
      if (above > 0 && lacksInteger(outputs)) {
        outputs.add(new Scalars(draft).integer(dice.pick(from.sources()), Role.KEY));
      }
      return new Select("SELECT DISTINCT " + Select.list(outputs) + rows(from), outputs);
    }
    Grouping grouping = Grouping.random(draft, from, keyCount, above == 0);
    Aggregates aggregates = new Aggregates(draft, from);
    List<Term> outputs = new ArrayList<>(grouping.outputs());
    for (int i = above == 0 ? dice.oneOf(1, 1, 2, 2, 3, 4) : dice.oneOf(1, 1, 1, 2); i > 0; i--) {
      outputs.add(aggregates.any());
    }
    if (above > 0 && lacksInteger(outputs)) {
      outputs.add(aggregates.integer());
    }
    String sql = "SELECT " + Select.list(outputs) + rows(from) + grouping.sql();
    if (draft.tries(above == 0 ? Construct.HAVING : Construct.INNER_HAVING, 10)) {
      sql +=
          " HAVING "
              + aggregates.integer().sql()
              + dice.oneOf(" >= ", " >= ", " > ", " <> ")
              + draft.constant(ColumnType.INTEGER);
    }
    if (above > 0
        && keyCount > 0
        && grouping.identifiesRows()
        && draft.tries(Construct.INNER_LIMIT, 7)) {
      sql += totalOrder(outputs, grouping) + " LIMIT " + dice.between(1, 5);
    }
    return new Select(sql, outputs);
  }

  /** The other writers count on finding an integer column in every source. */
  private static boolean lacksInteger(List<Term> outputs) {
    return outputs.stream().noneMatch(term -> term.type().isInteger() && term.type().isBasic());
  }

  /** An inner LIMIT must leave no tie open, since the blocks above depend on its rows. */
  private String totalOrder(List<Term> outputs, Grouping grouping) {
    boolean byAggregate = outputs.get(outputs.size() - 1).isComparable() && dice.chance(60);
    return IntStream.rangeClosed(1, grouping.outputs().size())
        .mapToObj(String::valueOf)
        .collect(
            Collectors.joining(
                ", ", " ORDER BY " + (byAggregate ? outputs.size() + " DESC, " : ""), ""));
  }

  private From from(int levels, int above) {
    List<Source> sources = new ArrayList<>();
    int wanted = dice.oneOf(1, 2, 2, 2, 2, 3, 3, 3, 4, 5);
    if (levels > 1) {
      sources.addAll(nested(block(levels - 1, above + 1)));
      boolean joined = hasRoom() && draft.tries(Construct.JOIN_TO_GROUPED_SUBQUERY, 40);
      wanted = sources.size() + (joined ? dice.between(1, 2) : 0);
    }
    while (sources.size() < wanted && (sources.isEmpty() || hasRoom())) {
      sources.add(new Sources(draft).any());
    }
    return Joins.of(draft, dice.some(sources.size(), sources));
  }

  private boolean hasRoom() {
    return draft.sourceCount() < SOURCE_BUDGET;
  }

  private List<Source> nested(Select inner) {
    List<Source> uses = new ArrayList<>();
    if (draft.tries(Construct.CTE, 25)) {
      String name = draft.commonTable(inner);
      uses.add(inner.asSource(name, draft.newAlias()));
      if (hasRoom() && draft.tries(Construct.CTE_USED_TWICE, 30)) {
        uses.add(inner.asSource(name, draft.newAlias()));
      }
    } else {
      draft.use(Construct.DERIVED_TABLE);
      uses.add(inner.asDerivedTable(draft.newAlias()));
    }
    return draft.hasHugeValues() ? uses.stream().map(Blocks::withoutRounded).toList() : uses;
  }

  /** A sum of huge rounded values can cancel down to nothing but its rounding error. */
  private static Source withoutRounded(Source source) {
    List<Term> exact = source.columns().stream().filter(Term::isComparable).toList();
    return new Source(source.sql(), source.alias(), exact, null);
  }

  /** FROM and WHERE. */
  private String rows(From from) {
    Filters filters = new Filters(draft);
    List<Source> sources = from.sources();
    List<String> conditions = new ArrayList<>(from.conditions());
    if (dice.chance(35)) {
      conditions.add(filters.on(dice.pick(sources)));
    }
    if (!from.optional().isEmpty() && draft.tries(Construct.WHERE_ON_OPTIONAL_SIDE, 20)) {
      Source optional = dice.pick(from.optional());
      conditions.add(
          dice.chance(30)
              ? new Scalars(draft).comparable(optional, Role.KEY).sql() + " IS NULL"
              : filters.on(optional));
    }
    if (sources.size() > 1 && draft.allows(Construct.INEQUALITY_ACROSS_TABLES) && dice.chance(15)) {
      List<Source> pair = dice.some(2, sources);
      conditions.add(filters.across(pair.get(0), pair.get(1)));
    }
    while (hasRoom() && draft.allows(Construct.EXISTS) && dice.chance(15)) {
      conditions.add(new Subqueries(draft).predicate(sources));
    }
    return " FROM "
        + from.sql()
        + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions));
  }
}
