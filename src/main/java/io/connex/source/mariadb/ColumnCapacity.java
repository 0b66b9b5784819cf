package io.connex.source.mariadb;

import io.connex.dialect.ColumnType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.YearMonth;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks that values fit a column of JSON_TABLE, which would clip them with a mere warning. */
final class ColumnCapacity {
  private static final int MAX_DIGITS = 65;

  private final ColumnType type;
  private final DeclaredType declared;
  private final Server server;

  ColumnCapacity(ColumnType type, Server server) {
    this.type = type;
    this.declared = new DeclaredType(type.name());
    this.server = server;
  }

  /** The type in which all of these values arrive unchanged: their own, or a longer text. */
  ColumnType typeFor(List<? extends @Nullable Object> values) {
    boolean fits = values.stream().filter(Objects::nonNull).allMatch(test());
    if (!fits && type.kind() == ColumnType.Kind.TEXT) {
      return new ColumnType(type.kind(), "LONGTEXT", type.collation(), type.comparable());
    }
    if (!fits) {
      throw new UnsupportedOperationException("a value does not fit its type: " + type.name());
    }
    int sorted = server.sortLength() / 4;
    if (values.stream().filter(v -> v instanceof String text && text.length() > sorted).count()
        > 1) {
      throw new UnsupportedOperationException("texts may be too long to sort: max_sort_length");
    }
    return type;
  }

  private Predicate<Object> test() {
    int size = declared.size();
    return switch (declared.base()) {
      case "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "INTEGER", "BIGINT" -> integers();
      case "DECIMAL" -> decimals(size, declared.scale());
      case "FLOAT", "DOUBLE" -> value -> Double.isFinite((Double) value);
      case "CHAR", "VARCHAR", DeclaredType.ENUM ->
          value -> value.toString().codePoints().count() <= size;
      case "DATE", "DATETIME", "TIMESTAMP" -> value -> isAccepted((String) value);
      default -> value -> true;
    };
  }

  private Predicate<Object> integers() {
    int bits = declared.bits();
    boolean unsigned = declared.isUnsigned();
    return value -> {
      BigInteger number = exact(value).toBigInteger();
      return unsigned
          ? number.signum() >= 0 && number.bitLength() <= bits
          : number.bitLength() < bits;
    };
  }

  private Predicate<Object> decimals(int precision, int scale) {
    boolean exists = precision <= MAX_DIGITS && scale <= server.maxScale();
    return value -> {
      BigDecimal number = exact(value);
      return exists
          && (number.signum() == 0 || number.precision() - number.scale() <= precision - scale)
          && (number.scale() <= scale || number.stripTrailingZeros().scale() <= scale);
    };
  }

  private static BigDecimal exact(Object number) {
    return number instanceof BigDecimal exact ? exact : new BigDecimal(number.toString());
  }

  /** A table may hold dates that the session's {@code sql_mode} no longer lets in. */
  private boolean isAccepted(String date) {
    int year = Integer.parseInt(date, 0, 4, 10);
    int month = Integer.parseInt(date, 5, 7, 10);
    int day = Integer.parseInt(date, 8, 10, 10);
    if (month == 0 || day == 0) {
      return server.modes().stream().noneMatch(mode -> mode.startsWith("NO_ZERO_"));
    }
    // The server's year 0 is no leap year.
    return YearMonth.of(Math.max(1, year), month).isValidDay(day);
  }
}
