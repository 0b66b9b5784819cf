package io.connex.sql.syntax;

import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Expr;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Changes a statement token by token, and reads the outcome as a statement of its own. What no edit
 * touches stays as the user wrote it, WITH clauses included.
 */
public final class StatementEditor {
  /** Starts a block that Connex is to answer. An edit is of no use unless it has one. */
  public static final SqlText NEW_SELECT = SqlText.of(new SqlText.Block(0, SqlText.of("SELECT")));

  private final Tokens tokens;

  /** What stands in the place of each token. */
  private final List<SqlText> parts = new ArrayList<>();

  private int names;

  public StatementEditor(ParsedStatement statement) {
    this.tokens = statement.tokens();
    for (int at = 0; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      parts.add(
          SqlText.of(
              token.spaced() ? " " : "",
              token.kind() == Token.Kind.PARAMETER
                  ? new SqlText.Parameter(token.parameter())
                  : token.text()));
    }
  }

  /** An alias for a table that an edit adds. */
  public String newAlias() {
    return "cx_sub" + ++names;
  }

  /** Some tokens, with the edits so far. */
  public SqlText copy(Span span) {
    return SqlText.join("", parts.subList(span.from(), span.to()));
  }

  /** The same for a part of an expression that has not been bound. */
  public SqlText copy(Expr expr) {
    return expr.print(
        part -> {
          if (part instanceof Expr.Subquery subquery) {
            return copy(subquery.query().inParentheses());
          }
          return part instanceof Expr.Name name ? copy(name.span()) : null;
        });
  }

  public void replace(Span span, Object... text) {
    for (int at = span.from(); at < span.to(); at++) {
      parts.set(at, at == span.from() ? SqlText.of(" ", SqlText.of(text), " ") : SqlText.EMPTY);
    }
  }

  public void insertBefore(int token, Object... text) {
    parts.set(token, SqlText.of(" ", SqlText.of(text), " ", parts.get(token)));
  }

  public void insertAfter(int token, Object... text) {
    parts.set(token, SqlText.of(parts.get(token), " ", SqlText.of(text), " "));
  }

  /** The edited statement, whose parameters keep their indexes; empty if it has no new block. */
  public Optional<ParsedStatement> result() {
    StringBuilder sql = new StringBuilder();
    List<Integer> parameters = new ArrayList<>();
    Set<Integer> newBlocks = new HashSet<>();
    for (SqlText.Piece piece : copy(new Span(0, tokens.size())).pieces()) {
      if (piece instanceof SqlText.Block) {
        newBlocks.add(sql.length());
      } else if (piece instanceof SqlText.Parameter parameter) {
        parameters.add(parameter.index());
      }
      sql.append(SqlText.of(piece));
    }
    if (newBlocks.isEmpty()) {
      return Optional.empty();
    }
    Tokens edited = new Tokens(sql.toString(), tokens.syntax(), n -> parameters.get(n - 1));
    return Optional.of(new ParsedStatement(edited, false, newBlocks));
  }
}
