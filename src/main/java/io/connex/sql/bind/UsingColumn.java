package io.connex.sql.bind;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem.JoinKind;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.Set;

/** The one column that USING or NATURAL makes of a column on each side of a join. */
record UsingColumn(Binder binder, JoinKind kind, Expr left, Expr right) {

  /** Its value, or {@link Scope#UNTYPED}. */
  Expr merged() {
    ColumnType first = binder.sources().typeOf(left);
    ColumnType second = binder.sources().typeOf(right);
    if (kind == JoinKind.FULL && binder.syntax().hasSqliteGrammar()) {
      // Versions of SQLite differ on whether the column keeps its affinity and collation.
      return Scope.UNTYPED;
    }
    Expr value = kind == JoinKind.FULL ? coalesce() : kind == JoinKind.RIGHT ? right : left;
    if (first.equals(second)) {
      return value;
    }
    // Only PostgreSQL and DuckDB are known to cast to each integer type, and to describe this join.
    if (first.kind() != Kind.INTEGER
        || second.kind() != Kind.INTEGER
        || !binder.syntax().has(SyntaxRule.POSTGRES_KEYWORDS)) {
      return Scope.UNTYPED;
    }
    ColumnType type = type();
    if (type.equals(binder.sources().typeOf(value))) {
      return value;
    }
    if (kind == JoinKind.INNER && type.equals(second)) {
      return right;
    }
    return type.kind() == Kind.INTEGER
        ? new Expr.Cast(List.of(value), type.name(), false)
        : Scope.UNTYPED;
  }

  private Expr coalesce() {
    return new Call(
        binder.syntax().fold("coalesce"),
        "coalesce",
        Set.of(),
        List.of(Call.Role.ARGUMENT, Call.Role.ARGUMENT),
        List.of("(", ", ", ")"),
        List.of(left, right));
  }

  /** Some databases take the wider type and others that of one side, so this one is asked. */
  private ColumnType type() {
    SqlText join =
        SqlText.of(
            tableOf(left),
            " cx_left " + kind + " JOIN ",
            tableOf(right),
            " cx_right USING (cx_key)");
    return binder.catalog().typesOf(List.of(SqlText.of("cx_key")), join.original()).get(0);
  }

  private SqlText tableOf(Expr column) {
    return SqlText.of("(SELECT ", binder.sources().standIn(column), " AS cx_key)");
  }
}
