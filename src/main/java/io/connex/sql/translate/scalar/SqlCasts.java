package io.connex.sql.translate.scalar;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Expr.Opaque.Form;
import io.connex.vocabulary.Semantics;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Writes out the conversions that the database would apply unasked. */
public final class SqlCasts {
  private static final String HOLE = "\0";

  /** An expression with its type. */
  public record Typed(Expr expression, ColumnType type) {}

  private SqlCasts() {}

  /** The expression as a value of a type that it may already have. */
  public static Expr convert(Expr expr, ColumnType type, TranslationContext context) {
    if (context.sources.typeOf(expr).equals(type)) {
      return expr;
    }
    return fill(Form.TERM, context.semantics.cast(HOLE, type), expr);
  }

  /** An integer expression in the type that it has over the tables. Any other stays as it is. */
  public static Expr conform(Expr expr, TranslationContext context) {
    ColumnType type = context.sources.typeOf(expr);
    return type.kind() == Kind.INTEGER
        ? fill(Form.TERM, context.semantics.conform("(" + HOLE + ")", type), expr)
        : expr;
  }

  /** The stand-in for a value under a collation that holds different texts equal, if it has one. */
  public static Optional<Typed> keyOf(Expr expr, ColumnType type, Semantics semantics) {
    return type.comparable()
        ? Optional.empty()
        : semantics
            .key(HOLE, type)
            .map(key -> new Typed(fill(Form.KEY, key.sql(), expr), key.type()));
  }

  /** The number by which a value sorts, if it comes back from memory as mere text. */
  public static Optional<Expr> sortKeyOf(Expr expr, ColumnType type, Semantics semantics) {
    return semantics.sortKey(HOLE, type).map(formula -> fill(Form.TERM, formula, expr));
  }

  /** The value that a {@link #keyOf key} stands for, or else the expression itself. */
  static Expr behindKey(Expr expr) {
    return expr instanceof Expr.Opaque key && key.form() == Form.KEY ? key.operand(0) : expr;
  }

  private static Expr fill(Form form, String formula, Expr expr) {
    List<String> around = List.of(formula.split(HOLE, -1));
    return new Expr.Opaque(form, around, Collections.nCopies(around.size() - 1, expr));
  }
}
