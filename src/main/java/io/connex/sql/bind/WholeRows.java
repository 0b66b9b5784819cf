package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.bind.BoundBlock.Output;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.FunctionKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Binds PostgreSQL's whole row, {@code t.*} or {@code t}, as the argument of a function that does
 * not show its type. The table's key tells rows apart, and from those that an outer join makes up.
 *
 * <p>Before: {@code COUNT(DISTINCT t.*)} and {@code to_json(t)}. After: {@code COUNT(DISTINCT
 * t.id)}, and {@code to_json} of a record with the same columns.
 */
final class WholeRows {
  /** A row with a column of another type that is not held may fail when it is compared. */
  private static final Pattern SORTABLE =
      Pattern.compile(
          "(jsonb|interval|inet|bytea|text|character varying|smallint|integer|bigint|numeric|uuid)(\\[])?");

  private WholeRows() {}

  /** The bound call, if its first argument is the whole row of a table of its own block. */
  static Optional<Expr> bind(Call call, Scope scope, Binder binder) {
    FunctionKind kind = binder.functions().kindOf(call);
    if (!binder.isPostgres()
        || !call.calls("count", "json_agg", "jsonb_agg", "to_json", "to_jsonb", "row_to_json")
        || (kind != FunctionKind.SCALAR && kind != FunctionKind.AGGREGATE)
        || call.operandsIn(Call.Role.ARGUMENT).isEmpty()
        || !(call.operand(0) instanceof Expr.Name name)
        || !mayNameRow(name, scope, binder)) {
      return Optional.empty();
    }
    return scope.ranges.stream()
        .filter(range -> binder.syntax().sameTable(range.name(), name.parts().get(0)))
        .findFirst()
        .map(range -> argumentOf(call, range, binder))
        .map(row -> call.map(operand -> operand.equals(name) ? row : binder.bind(operand, scope)));
  }

  /** A column of that name comes first, however far out it is. */
  private static boolean mayNameRow(Expr.Name name, Scope scope, Binder binder) {
    if (name.isStar()) {
      return name.parts().size() == 2;
    }
    return name.parts().size() == 1
        && name.ambiguity() == Expr.Ambiguity.NONE
        && binder.ambiguous.seesAllColumns()
        && !scope.sees(name);
  }

  private static Expr argumentOf(Call call, Scope.Range range, Binder binder) {
    List<Expr> columns = range.columns().stream().map(Output::expression).toList();
    List<Expr> key =
        !columns.isEmpty() && columns.get(0) instanceof Expr.Field first
            ? List.copyOf(binder.sources().primaryKeyOf(first.source()))
            : List.of();
    if (key.isEmpty()) {
      throw new Declined("an argument is a whole row, and it has no primary key", range.name());
    }
    boolean distinct = call.has(Call.Clause.DISTINCT);
    if (distinct) {
      requireSortable(columns, binder.sources());
    }
    boolean counted = call.calls("count");
    if (counted && (!distinct || key.size() == 1)) {
      return key.get(0);
    }
    Expr row = counted ? SqlOperator.EXPLICIT_ROW.of(key) : recordOf(range, binder);
    return new Expr.Case(false, List.of(SqlOperator.IS_PRESENT.of(key.get(0)), row));
  }

  private static void requireSortable(List<Expr> columns, Sources sources) {
    sources.learnTypes(columns);
    for (Expr column : columns) {
      ColumnType type = sources.typeOf(column);
      if (type.kind() == Kind.OTHER && !SORTABLE.matcher(type.name()).matches()) {
        throw new Declined("DISTINCT compares a whole row with a column of a type", type.name());
      }
    }
  }

  /** Unlike ROW, a subquery gives the fields their names. */
  private static Expr recordOf(Scope.Range range, Binder binder) {
    List<String> words = new ArrayList<>(List.of("(SELECT cx_whole FROM (SELECT "));
    for (Output column : range.columns()) {
      boolean last = words.size() == range.columns().size();
      words.add(" AS " + binder.syntax().quote(column.label()) + (last ? ") cx_whole)" : ", "));
    }
    List<Expr> columns = range.columns().stream().map(Output::expression).toList();
    return new Expr.Opaque(Expr.Opaque.Form.TERM, words, columns);
  }
}
