package io.connex.sql.syntax.parser;

import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Limit;
import io.connex.sql.syntax.tree.Literal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a block's LIMIT, OFFSET and FETCH clauses, which JSqlParser does not get to see. */
final class LimitReader {
  private final Tokens tokens;
  private int at;

  LimitReader(Tokens tokens, int from) {
    this.tokens = tokens;
    this.at = from;
  }

  /** Empty if the clauses up to this position say anything but plain numbers of rows. */
  Optional<Limit> read(int to) {
    Expr offset = Limit.NONE.offset();
    Expr count = null;
    boolean plain = true;
    while (plain && offset != null && at < to) {
      if (accept("limit")) {
        offset = tokens.is(at + 1, ",") ? number() : offset;
        accept(",");
        count = number();
        plain = count != null || accept("all");
      } else if (accept("offset")) {
        offset = number();
        accept("row", "rows");
      } else {
        plain = accept("fetch") && accept("first", "next");
        count = Objects.requireNonNullElse(number(), Literal.ONE);
        plain &= accept("row", "rows") && (accept("only") || (accept("with") && accept("ties")));
      }
    }
    return plain && offset != null ? Optional.of(new Limit(offset, count)) : Optional.empty();
  }

  private boolean accept(String... words) {
    boolean found = List.of(words).contains(tokens.get(at).key());
    at += found ? 1 : 0;
    return found;
  }

  private @Nullable Expr number() {
    Token token = tokens.get(at);
    Expr number =
        token.kind() == Token.Kind.PARAMETER
            ? new Expr.Parameter(token.parameter())
            : new Literal(Literal.Kind.NUMBER, "", token.text());
    return (number instanceof Expr.Parameter || Literal.isInteger(number, 18))
            && accept(token.key())
        ? number
        : null;
  }
}
