package io.connex.it.generator;

import io.connex.it.generator.Term.Fidelity;
import io.connex.it.generator.Term.Role;
import java.util.ArrayList;
import java.util.List;

/** Writes the items of a FROM clause that are not aggregate blocks. */
final class Sources {
  private final Draft draft;
  private final Dice dice;

  Sources(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
  }

  Source any() {
    if (draft.tries(Construct.PROJECTION_WRAPPER, 10)) {
      return projection();
    }
    if (draft.tries(Construct.STANDALONE_SUBQUERY, 4)) {
      return standalone();
    }
    if (draft.schema.names().arePlain() && draft.tries(Construct.MERGED_USING_COLUMN, 5)) {
      return merged();
    }
    if (draft.tries(Construct.VIEW, 5)) {
      Table table = table();
      String alias = draft.newAlias();
      return new Source(table.viewName() + " " + alias, alias, columns(table, alias), null);
    }
    return stored();
  }

  Source stored() {
    return stored(table());
  }

  Source stored(Table table) {
    String alias = draft.newAlias();
    return new Source(table.name() + " " + alias, alias, columns(table, alias), table);
  }

  private Table table() {
    boolean empty = draft.tries(Construct.EMPTY_TABLE, 1);
    return dice.pick(
        draft.schema.tables().stream().filter(t -> t.rows().isEmpty() == empty).toList());
  }

  private List<Term> columns(Table table, String alias) {
    List<Term> terms = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      ColumnType type = column.type();
      boolean ambiguous = type.isAmbiguous(draft.schema.vendor());
      Role role =
          switch (column.name()) {
            case "k1", "k2" -> Role.KEY;
            case "v", "d" -> Role.MEASURE;
            default -> Role.OTHER;
          };
      terms.add(
          new Term(
              alias + "." + column.name(),
              type,
              ambiguous ? Fidelity.AMBIGUOUS : Fidelity.EXACT,
              role));
    }
    return terms;
  }

  /** A subquery without aggregates. Its constant must turn NULL under an outer join. */
  private Source projection() {
    Scalars scalars = new Scalars(draft);
    Source first = stored();
    Source last = dice.chance(25) ? stored() : first;
    String from = first.sql();
    if (!last.equals(first)) {
      String join = draft.tries(Construct.LEFT_JOIN, 40) ? " LEFT JOIN " : " JOIN ";
      from += join + last.sql() + " ON " + new JoinKeys(draft).equality(first, last);
    }
    List<Term> outputs =
        List.of(
            scalars.integer(first, Role.KEY).withRole(Role.KEY),
            scalars.number(last, true),
            scalars.comparable(last, Role.OTHER),
            dice.chance(50) ? Term.exact("2", ColumnType.INTEGER) : scalars.withDefault(last));
    String where = dice.chance(30) ? " WHERE " + new Filters(draft).on(first) : "";
    String sql = "SELECT " + Select.list(outputs) + " FROM " + from + where;
    return new Select(sql, outputs).asDerivedTable(draft.newAlias());
  }

  /** Joins with USING on {@code v}, which is an integer in some tables and a bigint in others. */
  private Source merged() {
    Source first = stored();
    StringBuilder from = new StringBuilder(first.sql());
    for (int joins = dice.between(1, 2); joins > 0; joins--) {
      String kind =
          draft.tries(Construct.FULL_JOIN, 30) ? "FULL" : dice.oneOf("INNER", "LEFT", "RIGHT");
      from.append(" %s JOIN %s USING (v)".formatted(kind, stored().sql()));
    }
    List<Term> outputs =
        List.of(
            Term.exact("v", ColumnType.BIGINT).withRole(Role.KEY),
            Term.exact(first.alias() + ".k1", ColumnType.INTEGER).withRole(Role.MEASURE));
    return new Select("SELECT " + Select.list(outputs) + " FROM " + from, outputs)
        .asDerivedTable(draft.newAlias());
  }

  /** A subquery that only the database can evaluate. */
  private Source standalone() {
    String form =
        switch (dice.between(0, 2)) {
          case 0 -> "SELECT %1$s.k1 AS c1, %1$s.v AS c2 FROM %1$s ORDER BY 1, 2 LIMIT 4";
          case 1 ->
              "SELECT %1$s.k1 AS c1, %1$s.v AS c2 FROM %1$s UNION ALL SELECT %2$s.k2, %2$s.k1 FROM %2$s";
          default -> "SELECT %1$s.k1 AS c1, RANK() OVER (ORDER BY %1$s.v) AS c2 FROM %1$s";
        };
    String sql = form.formatted(table().name(), table().name());
    Term integer = Term.exact("", ColumnType.INTEGER);
    List<Term> outputs = List.of(integer.withRole(Role.KEY), integer.withRole(Role.MEASURE));
    return new Select(sql, outputs).asDerivedTable(draft.newAlias());
  }
}
