package io.connex.sql.translate;

import io.connex.catalog.SqlType;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.Expr;
import java.util.List;

/** Writes out the conversions that the database would apply unasked. */
final class SqlCasts {
  private SqlCasts() {}

  static Expr cast(Expr expr, SqlType type) {
    return new Expr.Operation(
        Expr.Form.TERM, "", List.of("CAST(", " AS " + type.name() + ")"), List.of(expr));
  }

  /** The expression as a value of a type that it may already have. */
  static Expr convert(Expr expr, SqlType type, Sources sources) {
    return sources.typeOf(expr).equals(type) ? expr : cast(expr, type);
  }
}
