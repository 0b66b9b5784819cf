package io.connex.source.trino;

import static io.connex.source.trino.TrinoTypes.familyOf;
import static io.connex.source.trino.TrinoTypes.sizeOf;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import java.math.BigDecimal;
import java.util.Optional;

/** Trino's implicit casts, and the arithmetic of its aggregates. It has no exact percentiles. */
record TrinoFormulas(DecimalMode decimals) implements Formulas {
  private static final int MAX_PRECISION = 38;

  /** An exact number as a decimal with its own scale and all the digits that there are. */
  static String widen(String exact) {
    return "(" + exact + " * CAST(1 AS decimal(38)))";
  }

  @Override
  public String cast(String value, ColumnType type) {
    String name = type.name().replace("numeric", "decimal");
    if (type.kind() == Kind.DECIMAL
        && Integer.parseInt(name.replaceAll("decimal\\((\\d+).*", "$1")) > MAX_PRECISION) {
      throw new UnsupportedOperationException("a partial result has more than 38 digits");
    }
    return "CAST(" + value + " AS " + name + ")";
  }

  /** CHAR with VARCHAR is left out: which one is cast to the other depends on the version. */
  @Override
  public Optional<ColumnType> commonType(ColumnType left, ColumnType right) {
    return widerOf(left, right).or(() -> widerOf(right, left));
  }

  private static Optional<ColumnType> widerOf(ColumnType narrow, ColumnType wide) {
    String from = familyOf(narrow.name());
    String to = familyOf(wide.name());
    if (narrow.kind() == Kind.TEXT && wide.kind() == Kind.TEXT) {
      return Optional.of(TrinoTypes.named("varchar"));
    }
    boolean widens =
        switch (to) {
          case "double" -> from.equals("real") || narrow.kind().isExact();
          case "real" -> narrow.kind().isExact();
          case "char", "time" -> from.equals(to) && sizeOf(narrow) <= sizeOf(wide);
          case "timestamp", "timestamp with time zone" ->
              from.equals(to) ? sizeOf(narrow) <= sizeOf(wide) : from.equals("date");
          default -> false;
        };
    return widens ? Optional.of(wide) : Optional.empty();
  }

  @Override
  public String average(String sum, String count, ColumnType result) {
    if (result.kind() != Kind.DECIMAL) {
      return cast(
          "CAST(%s AS double) / NULLIF(CAST(%s AS double), 0)".formatted(sum, count), result);
    }
    String total = "CAST(%s AS decimal(38, %d))".formatted(sum, sizeOf(result));
    String rows = "NULLIF(CAST(%s AS decimal(38)), 0)".formatted(count);
    // The average keeps its argument's scale, and rounds half up as an exact division does.
    if (decimals == DecimalMode.EXACT) {
      return cast(total + " / " + rows, result);
    }
    // A quotient with more places would be rounded twice, so it is made to leave no remainder.
    String unit = BigDecimal.ONE.movePointLeft(sizeOf(result)).toPlainString();
    String rest = "(%s %% (%s * %s))".formatted(total, rows, unit);
    String down = cast("(%s - %s) / %s".formatted(total, rest, rows), result);
    return cast(
        "%s + IF(2 * abs(%s) >= %s * %s, sign(%s) * %4$s, 0)"
            .formatted(down, rest, rows, unit, total),
        result);
  }

  @Override
  public String spread(PowerSums sums, boolean ofSample, boolean root, ColumnType result) {
    if (decimals == DecimalMode.ROUNDED) {
      throw new UnsupportedOperationException("this Trino may round the squares for a variance");
    }
    String count = "CAST(" + sums.count() + " AS decimal(38))";
    String variance =
        "CAST(%s * %s - %s * %s AS double)"
                .formatted(count, sums.squares(), widen(sums.sum()), sums.sum())
            + " / (CAST(%1$s AS double) * CAST(%1$s - %2$d AS double))"
                .formatted(count, ofSample ? 1 : 0);
    return "CASE WHEN %s > %d THEN %s(%s) END"
        .formatted(count, ofSample ? 1 : 0, root ? "sqrt" : "", variance);
  }
}
