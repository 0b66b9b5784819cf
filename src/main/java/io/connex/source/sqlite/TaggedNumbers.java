package io.connex.source.sqlite;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Writes the numbers of a column that holds text too as strings that no text can equal. */
final class TaggedNumbers {
  /** Text that was decoded from UTF-8 never starts with a low surrogate. */
  private static final char INTEGER = '\uDC00';

  private static final char REAL = '\uDC01';

  private TaggedNumbers() {}

  /** Equal numbers must give equal strings, so a real that may equal an integer is refused. */
  static String tag(Number number, Affinity affinity) {
    if (!(number instanceof Double real)) {
      return INTEGER + number.toString();
    }
    boolean mayHaveTwin =
        affinity == Affinity.REAL
            ? real.equals(-0.0)
            : Double.isFinite(real) && new BigDecimal(real).scale() <= 0;
    if (mayHaveTwin) {
      throw new UnsupportedOperationException(SqlitePushdown.WHOLE_REAL);
    }
    return REAL + real.toString();
  }

  /** The number behind a tagged string, or else the value itself. */
  static @Nullable Object untag(@Nullable Object value) {
    if (!(value instanceof String text) || text.isEmpty()) {
      return value;
    }
    return switch (text.charAt(0)) {
      case INTEGER -> Long.valueOf(text.substring(1));
      case REAL -> Double.valueOf(text.substring(1));
      default -> text;
    };
  }
}
