package io.connex.it.generator;

import io.connex.it.generator.Term.Role;
import java.util.ArrayList;
import java.util.List;

/** Writes the statements whose subqueries Connex takes apart, fuses or reads once. */
final class Rewritable {
  private final Draft draft;
  private final Dice dice;
  private final Sources sources;
  private final JoinKeys keys;
  private final Filters filters;
  private final Scalars scalars;

  Rewritable(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
    this.sources = new Sources(draft);
    this.keys = new JoinKeys(draft);
    this.filters = new Filters(draft);
    this.scalars = new Scalars(draft);
  }

  /** Null for most seeds. The property {@code rewritable} multiplies the share of the others. */
  Select statement() {
    int weight = Integer.getInteger("rewritable", 1);
    if (draft.tries(Construct.CORRELATED_AGGREGATE, 4 * weight)) {
      return correlated();
    }
    if (draft.tries(Construct.LATERAL_AGGREGATE, 2 * weight)) {
      return lateral();
    }
    if (draft.tries(Construct.FILTER_BESIDE_GROUPS, 2 * weight)) {
      return besideGroups();
    }
    if (draft.tries(Construct.KEYS_JOINED_BACK, 3 * weight)) {
      return joinedBack();
    }
    return draft.tries(Construct.CTE_READ_ONCE, 2 * weight) ? readOnce() : null;
  }

  private Select correlated() {
    From outer = tables(dice.oneOf(1, 1, 2, 2, 3));
    List<Term> outputs = new ArrayList<>(List.of(key(outer)));
    List<String> conditions = conditionsOf(outer, 50);
    if (dice.chance(30)) {
      conditions.add(scalar(outer, true).sql() + dice.oneOf(" > 0", " <> 2", " IS NULL", " = 0"));
    }
    if (dice.chance(25)) {
      Term value = scalar(outer, true);
      outputs.add(Term.exact("MAX(" + value.sql() + ")", value.type()).atBest(value.fidelity()));
      return select(outputs, outer.sql() + where(conditions) + " GROUP BY " + outputs.get(0).sql());
    }
    for (int i = dice.oneOf(1, 1, 2); i > 0; i--) {
      outputs.add(scalar(outer, false));
    }
    return select(outputs, outer.sql() + where(conditions));
  }

  private Term scalar(From outer, boolean integer) {
    From inner = tables(dice.oneOf(1, 1, 1, 2));
    Aggregates aggregates = new Aggregates(draft, inner);
    Term value = integer ? aggregates.integer() : aggregates.any();
    return value.withSql("(SELECT " + value.sql() + tied(inner, outer) + ")");
  }

  /** The clauses of an aggregate subquery from FROM on. It has at most one group. */
  private String tied(From inner, From outer) {
    List<String> conditions = conditionsOf(inner, 40);
    List<Term> pair = keys.pair(dice.pick(inner.sources()), dice.pick(outer.sources()));
    conditions.add(pair.get(0).sql() + " = " + pair.get(1).sql());
    if (dice.chance(20)) {
      conditions.add(keys.condition(dice.pick(inner.sources()), dice.pick(outer.sources())));
    }
    if (dice.chance(12)) {
      conditions.add(new Subqueries(draft).predicate(inner.sources()));
    }
    String sql = " FROM " + inner.sql() + where(conditions);
    sql += dice.chance(30) ? " GROUP BY " + pair.get(0).sql() : "";
    sql += dice.chance(20) ? " HAVING COUNT(*) " + dice.oneOf("> 1", "< 2", "= 0") : "";
    return sql + (dice.chance(15) ? " LIMIT 1" : "");
  }

  private Select lateral() {
    From outer = tables(dice.oneOf(1, 1, 2));
    List<Term> outputs = new ArrayList<>(List.of(key(outer)));
    StringBuilder from = new StringBuilder(outer.sql());
    boolean listed = outer.sql().contains(", ");
    for (int i = dice.oneOf(1, 1, 2); i > 0; i--) {
      From inner = tables(dice.oneOf(1, 1, 2));
      Aggregates aggregates = new Aggregates(draft, inner);
      List<Term> values = List.of(aggregates.integer(), aggregates.any());
      Source source =
          new Select("SELECT " + Select.list(values) + tied(inner, outer), values)
              .asDerivedTable(draft.newAlias());
      String join =
          listed
              ? ", LATERAL %s"
              : dice.oneOf(
                  " LEFT JOIN LATERAL %s ON TRUE",
                  " CROSS JOIN LATERAL %s", " LEFT JOIN LATERAL %s ON %s.c1 > 0");
      from.append(join.formatted(source.sql(), source.alias()));
      outputs.addAll(source.columns());
    }
    return select(outputs, from + where(conditionsOf(outer, 50)));
  }

  private Select besideGroups() {
    Source parent = sources.stored();
    From inner = tables(dice.oneOf(1, 1, 2));
    List<Term> pair = keys.pair(dice.pick(inner.sources()), parent);
    List<Term> values = List.of(pair.get(0).oneOfEquals(), new Aggregates(draft, inner).any());
    String rest = inner.sql() + where(conditionsOf(inner, 40)) + " GROUP BY " + pair.get(0).sql();
    Source groups = select(values, rest).asDerivedTable(draft.newAlias());
    String join =
        dice.oneOf("%s LEFT JOIN %s", "%s LEFT JOIN %s", "%s JOIN %s", "%s RIGHT JOIN %s");
    String filter = filters.on(parent);
    return select(
        List.of(scalars.integer(parent, Role.KEY), groups.columns().get(1)),
        join.formatted(parent.sql(), groups.sql())
            + " ON "
            + groups.columns().get(0).sql()
            + " = "
            + pair.get(1).sql()
            + (dice.chance(80) ? " WHERE " : " AND ")
            + filter);
  }

  private Select joinedBack() {
    From inner = tables(dice.oneOf(2, 2, 3));
    Source fact =
        inner.sources().stream()
            .filter(Source::hasPrimaryKey)
            .reduce((first, last) -> last)
            .orElse(inner.sources().get(0));
    List<Term> values = List.of(key(inner), fact.columns().get(0));
    String sql = "SELECT DISTINCT " + Select.list(values) + " FROM " + inner.sql();
    Source distinct =
        new Select(sql + where(conditionsOf(inner, 30)), values).asDerivedTable(draft.newAlias());
    Source twin = sources.stored(fact.table());
    String from =
        "%s %s %s ON %s = %s%s"
            .formatted(
                distinct.sql(),
                dice.oneOf("LEFT JOIN", "LEFT JOIN", "JOIN"),
                twin.sql(),
                distinct.columns().get(1).sql(),
                twin.columns().get(0).sql(),
                dice.chance(20) ? dice.oneOf(" AND ", " WHERE ") + filters.on(twin) : "");
    List<Source> read = dice.chance(70) ? List.of(twin) : List.of(twin, distinct);
    return grouped(distinct.columns().get(0), new From(from, read, List.of(), List.of()));
  }

  private Select readOnce() {
    Source table = sources.stored();
    String form =
        dice.oneOf(
            "SELECT %1$s.k1 AS c1, %1$s.v AS c2 FROM %2$s ORDER BY 1, 2 LIMIT 6",
            "SELECT %1$s.k1 AS c1, ROW_NUMBER() OVER (PARTITION BY %1$s.k1) AS c2 FROM %2$s",
            "SELECT %1$s.k1 AS c1, COUNT(*) AS c2 FROM %2$s GROUP BY %1$s.k1 ORDER BY 1 LIMIT 4");
    Term integer = Term.exact("", ColumnType.INTEGER);
    Select ranked =
        new Select(
            form.formatted(table.alias(), table.sql()),
            List.of(integer.withRole(Role.KEY), integer.withRole(Role.MEASURE)));
    String name = draft.commonTable(ranked);
    From from =
        Joins.of(
            draft,
            List.of(
                ranked.asSource(name, draft.newAlias()), ranked.asSource(name, draft.newAlias())));
    String rows = from.sql() + where(conditionsOf(from, 60));
    return grouped(key(from), new From(rows, from.sources(), from.optional(), List.of()));
  }

  private Select grouped(Term key, From from) {
    Aggregates aggregates = new Aggregates(draft, from);
    return select(
        List.of(key, aggregates.any(), aggregates.integer()),
        from.sql() + " GROUP BY " + key.sql());
  }

  private From tables(int count) {
    List<Source> tables = new ArrayList<>();
    while (tables.size() < count) {
      tables.add(sources.stored());
    }
    return Joins.of(draft, tables);
  }

  private Term key(From from) {
    return draft
        .column(dice.pick(from.sources()), Role.KEY, column -> column.type().isInteger())
        .orElseThrow();
  }

  private List<String> conditionsOf(From from, int percentFiltered) {
    List<String> conditions = new ArrayList<>(from.conditions());
    if (dice.chance(percentFiltered)) {
      conditions.add(filters.on(dice.pick(from.sources())));
    }
    return conditions;
  }

  private static String where(List<String> conditions) {
    return conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions);
  }

  private static Select select(List<Term> outputs, String from) {
    return new Select("SELECT " + Select.list(outputs) + " FROM " + from, outputs);
  }
}
