package io.connex.sql.syntax.tree;

import io.connex.vocabulary.SqlText;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The rows that LIMIT, OFFSET and FETCH ask for. Each number is a literal or a parameter.
 *
 * @param count null for all rows
 */
public record Limit(Expr offset, @Nullable Expr count) {
  public static final Limit NONE = new Limit(new Literal(Literal.Kind.NUMBER, "", "0"), null);

  /** A block's clauses as written, with their meaning unless they have an expression in them. */
  public record Clauses(SqlText text, Optional<Limit> meaning) {
    public boolean isEmpty() {
      return text.pieces().isEmpty();
    }
  }

  /** How many rows it looks at, if the text alone says so and they are not very many. */
  public OptionalInt end() {
    return count != null && Literal.isInteger(offset, 8) && Literal.isInteger(count, 8)
        ? OptionalInt.of(
            Literal.number(offset)
                .orElseThrow()
                .add(Literal.number(count).orElseThrow())
                .intValue())
        : OptionalInt.empty();
  }
}
