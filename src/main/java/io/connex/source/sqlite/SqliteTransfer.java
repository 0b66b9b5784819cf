package io.connex.source.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import io.connex.dialect.Probe;
import io.connex.dialect.Transfer;
import io.connex.source.generic.TypeMismatch;
import io.connex.vocabulary.JsonText;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Checks the storage class of each value that is read, and sends rows as one JSON array. */
final class SqliteTransfer extends Transfer {
  private static final int SIGNIFICAND_BITS = 52;

  /** Most prices fit this scale, and a column of one scale is held as plain longs. */
  private static final int USUAL_SCALE = 4;

  private static final double USUAL_UNITS = 1e4;
  private static final double MAX_USUAL = 1e11;

  SqliteTransfer(Probe database, Formulas formulas) {
    super(database, formulas);
  }

  @Override
  public @Nullable Object read(ResultSet row, int column, ColumnType type) throws SQLException {
    Object value = row.getObject(column);
    if (value == null) {
      return null;
    }
    if (value instanceof String text) {
      if (!isText(type)) {
        throw mismatch(type, StorageClasses.VALUE);
      }
      if (text.indexOf('\uFFFD') >= 0
          && !Arrays.equals(text.getBytes(UTF_8), row.getBytes(column))) {
        throw new UnsupportedOperationException("text is not valid UTF-8");
      }
      return text;
    }
    if (!(value instanceof Number number)) {
      throw new UnsupportedOperationException("a blob is not read into memory");
    }
    if (isText(type)) {
      if (!type.name().endsWith(StorageClasses.VALUE.suffix())) {
        throw mismatch(type, StorageClasses.VALUE);
      }
      return TaggedNumbers.tag(number, Affinity.of(type));
    }
    if (!(number instanceof Double real)) {
      return number.longValue();
    }
    if (type.kind() != Kind.MIXED_NUMBER) {
      throw mismatch(type, StorageClasses.NUMBER);
    }
    return decimal(real);
  }

  private static TypeMismatch mismatch(ColumnType assumed, StorageClasses wider) {
    return new TypeMismatch(assumed, wider.under(Affinity.of(assumed)));
  }

  private static boolean isText(ColumnType type) {
    return type.kind() == Kind.TEXT || type.kind() == Kind.PRINTED;
  }

  /**
   * A decimal with a scale that converts back to the real, and compares with integers as it does.
   */
  private static Number decimal(double real) {
    long units = Math.round(real * USUAL_UNITS);
    if (Math.abs(real) < MAX_USUAL && units / USUAL_UNITS == real) {
      return BigDecimal.valueOf(units, USUAL_SCALE);
    }
    if (Double.isInfinite(real)) {
      return real;
    }
    return real == Math.rint(real) ? new BigDecimal(real).setScale(1) : BigDecimal.valueOf(real);
  }

  @Override
  public boolean takesBatches() {
    return true;
  }

  @Override
  public String table(List<Column> columns) {
    List<String> items = new ArrayList<>();
    List<List<String>> cells = new ArrayList<>();
    for (Column column : columns) {
      List<@Nullable Object> values = new ArrayList<>();
      column.values().forEach(value -> values.add(TaggedNumbers.untag(value)));
      boolean escaped = values.stream().anyMatch(v -> v instanceof String s && s.contains("\0"));
      cells.add(values.stream().map(value -> json(value, column.type(), escaped)).toList());
      String value =
          element(items.size(), values.stream().anyMatch(SqliteTransfer::isReal), escaped);
      items.add(
          Affinity.of(column.type()).given(value, StorageClasses.of(column.type()))
              + " AS c"
              + items.size());
    }
    StringJoiner rows = new StringJoiner(",", "[", "]");
    for (int row = 0; row < cells.get(0).size(); row++) {
      StringJoiner values = new StringJoiner(",", "[", "]");
      for (List<String> column : cells) {
        values.add(column.get(row));
      }
      rows.add(values.toString());
    }
    return "SELECT %s FROM json_each(%s)"
        .formatted(String.join(", ", items), database.bind(rows.toString()));
  }

  /** SQL for the value at a place in a row's array, as {@link #json} wrote it. */
  private static String element(int place, boolean hasReals, boolean escaped) {
    String value = "value ->> " + place;
    if (escaped) {
      value =
          ("CASE WHEN typeof(%1$s) = 'text' THEN replace(replace(%1$s, char(1, 48), char(0)),"
                  + " char(1, 49), char(1)) ELSE %1$s END")
              .formatted(value);
    }
    return hasReals
        ? "COALESCE((value ->> '$[%1$s][0]') * pow(2, value ->> '$[%1$s][1]'), %2$s)"
            .formatted(place, value)
        : value;
  }

  private static boolean isReal(@Nullable Object value) {
    return value instanceof Double
        || (value instanceof BigDecimal exact
            && (exact.scale() > 0 || exact.toBigInteger().bitLength() >= Long.SIZE));
  }

  /** Older versions end a JSON string at a zero, so a column that has one is escaped. */
  private static String json(@Nullable Object value, ColumnType type, boolean escaped) {
    if (value instanceof String text) {
      return JsonText.quote(
          escaped ? text.replace("\1", "\1" + "1").replace("\0", "\1" + "0") : text);
    }
    if (!(value instanceof Number number) || !isReal(value)) {
      return value instanceof BigDecimal whole ? whole.toPlainString() : String.valueOf(value);
    }
    // Only the sum behind an average, which is sent as a decimal, may pass 64 bits.
    if (value instanceof BigDecimal exact && exact.scale() <= 0 && type.kind() != Kind.DECIMAL) {
      throw new ArithmeticException("an integer overflows 64 bits");
    }
    return powerOfTwo(number.doubleValue());
  }

  /** A real as an integer and an exponent, since SQLite may misread the last of its digits. */
  private static String powerOfTwo(double real) {
    if (Double.isNaN(real)) {
      return "null";
    }
    if (Double.isInfinite(real)) {
      return "[" + (int) Math.signum(real) + "," + (Double.MAX_EXPONENT + 1) + "]";
    }
    int exponent = Math.max(Math.getExponent(real), Double.MIN_EXPONENT) - SIGNIFICAND_BITS;
    return "[" + (long) Math.scalb(real, -exponent) + "," + exponent + "]";
  }
}
