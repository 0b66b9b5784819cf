package io.connex.it.generator;

import java.util.ArrayList;
import java.util.List;

/** Writes the predicates that hold a subquery. */
final class Subqueries {
  private final Draft draft;
  private final Dice dice;
  private final JoinKeys keys;
  private final Filters filters;

  Subqueries(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
    this.keys = new JoinKeys(draft);
    this.filters = new Filters(draft);
  }

  String predicate(List<Source> outer) {
    Source inner = new Sources(draft).stored();
    if (draft.tries(Construct.SCALAR_SUBQUERY, 8)) {
      Term value = new Scalars(draft).integer(dice.pick(outer), Term.Role.MEASURE);
      return "%s <= (SELECT MAX(%s.v) FROM %s)".formatted(value.sql(), inner.alias(), inner.sql());
    }
    if (draft.tries(Construct.CORRELATED_DERIVED_TABLE, 8)) {
      String rows = "SELECT " + inner.alias() + ".v AS c1" + body(inner, outer, true);
      return "(SELECT COUNT(*) FROM (%s) %s) > 0".formatted(rows, draft.newAlias());
    }
    if (draft.tries(Construct.EXISTS, 30)) {
      return "EXISTS (SELECT " + dice.oneOf("1", "*") + body(inner, outer, dice.chance(92)) + ")";
    }
    if (draft.tries(Construct.NOT_EXISTS, 35)) {
      return "NOT EXISTS (SELECT 1" + body(inner, outer, true) + narrowing(inner) + ")";
    }
    boolean negated = dice.chance(45);
    draft.use(negated ? Construct.NOT_IN_SUBQUERY : Construct.IN_SUBQUERY);
    List<Term> pair = keys.pair(dice.pick(outer), inner);
    String member = pair.get(1).sql();
    boolean correlated = dice.chance(negated ? 60 : 25);
    String select = "SELECT " + member + body(inner, outer, correlated);
    select += negated && correlated ? narrowing(inner) : "";
    if (draft.tries(Construct.GROUPED_IN_SUBQUERY, 20)) {
      select += " GROUP BY " + member + " HAVING COUNT(*) > 1";
    }
    return pair.get(0).sql() + (negated ? " NOT IN (" : " IN (") + select + ")";
  }

  /** Without it nearly every row has a partner, and a negated subquery keeps nothing. */
  private String narrowing(Source inner) {
    return " AND " + inner.alias() + dice.oneOf(".v < 0", ".k2 > 2", ".v = 2", ".d > 1");
  }

  private String body(Source inner, List<Source> outer, boolean correlated) {
    String from = " FROM " + inner.sql();
    Source last = inner;
    if (draft.tries(Construct.JOIN_IN_SUBQUERY, 15)) {
      last = new Sources(draft).stored();
      from += " JOIN " + last.sql() + " ON " + keys.equality(inner, last);
    }
    List<String> conditions = new ArrayList<>();
    if (correlated) {
      List<Source> partners = dice.some(2, outer);
      conditions.add(keys.condition(partners.get(0), inner));
      if (partners.size() > 1 && draft.tries(Construct.CORRELATED_TO_TWO_TABLES, 30)) {
        conditions.add(keys.equality(partners.get(1), last));
      }
      if (draft.tries(Construct.CORRELATED_BY_INEQUALITY, 15)) {
        conditions.add(filters.comparison(dice.pick(partners), dice.oneOf("<>", "<", ">="), last));
      }
    }
    if (dice.chance(45)) {
      conditions.add(filters.on(last));
    }
    if (draft.tries(Construct.SUBQUERY_IN_SUBQUERY, 8)) {
      conditions.add(predicate(List.of(inner)));
    }
    return conditions.isEmpty() ? from : from + " WHERE " + String.join(" AND ", conditions);
  }
}
