package io.connex.source.h2;

import static io.connex.source.ResultSetTransport.isText;
import static io.connex.source.ResultSetTransport.storedText;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Variant;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.DoubleColumn;
import io.connex.engine.vector.FixedColumn;
import io.connex.source.Dictionary;
import io.connex.source.Transport.Values;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Writes columns as a subquery over bound arrays, with each value exactly as H2 had it. */
final class H2Arrays {
  private static final int MAX_ARRAY_LENGTH = 65_536;

  private H2Arrays() {}

  static SqlText table(int size, List<Values> columns, Dictionary dictionary) {
    List<String> names = new ArrayList<>();
    List<String> items = new ArrayList<>();
    for (Values values : columns) {
      String name = "c" + names.size();
      names.add(name);
      items.add(restore(name, values, dictionary) + " AS " + name);
    }
    List<SqlText> chunks = new ArrayList<>();
    for (int from = 0; from == 0 || from < size; from += MAX_ARRAY_LENGTH) {
      List<SqlText> arrays = new ArrayList<>();
      for (Values values : columns) {
        Object array = array(values, from, Math.min(size, from + MAX_ARRAY_LENGTH), dictionary);
        arrays.add(
            SqlText.of("CAST(", new SqlText.Value(array), " AS " + carrier(values) + " ARRAY)"));
      }
      chunks.add(
          SqlText.of(
              "SELECT * FROM UNNEST(",
              SqlText.join(", ", arrays),
              ") cx_arrays(" + String.join(", ", names) + ")"));
    }
    return SqlText.of(
        "(SELECT " + String.join(", ", items) + " FROM (",
        SqlText.join(" UNION ALL ", chunks),
        ") cx_chunks)");
  }

  /** Whether some NUMERIC values have another scale than their type, which H2 allows and shows. */
  private static boolean hasOwnScales(Values values) {
    return values.type().name().matches("(NUMERIC|DECIMAL)\\(.*")
        && !(values.column() instanceof FixedColumn fixed
            && fixed.scale() == sizes(values.type())[1]);
  }

  static int[] sizes(ColumnType numeric) {
    return Arrays.stream(numeric.name().split("\\D+"))
        .skip(1)
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  private static String restoreScales(String text, Values values) {
    Set<Integer> scales = new TreeSet<>(Set.of(0));
    for (int row = 0; row < values.column().size(); row++) {
      scales.add(
          values.column().get(row) instanceof BigDecimal exact ? Math.max(0, exact.scale()) : 0);
    }
    return keepingScales(text, values.type(), scales);
  }

  /** CASE gives each value the type of the whole without touching its scale, as CAST would. */
  static String keepingScales(String text, ColumnType type, Collection<Integer> scales) {
    int[] sizes = sizes(type);
    StringBuilder sql =
        new StringBuilder(
            "CASE GREATEST(0, LENGTH(%1$s) - LOCATE('.', %1$s || '.'))".formatted(text));
    for (int scale : scales) {
      int precision = Math.max(1, sizes[0] - sizes[1] + scale);
      sql.append(
          " WHEN %d THEN CAST(%s AS NUMERIC(%d, %d))".formatted(scale, text, precision, scale));
    }
    return sql + " ELSE " + SqlTypes.cast(text, type) + " END";
  }

  /**
   * SQL that gives a carried column its type. A CHARACTER value is padded only if it was before.
   */
  private static String restore(String name, Values values, Dictionary dictionary) {
    ColumnType type = values.type();
    if (type.equals(SqlTypes.NUMBER)) {
      requireFinite(values.column());
      return name;
    }
    if (hasOwnScales(values)) {
      return restoreScales(name, values);
    }
    if (type.variant() != Variant.PADDED) {
      return SqlTypes.cast(name, type);
    }
    int length = H2Semantics.lengthOf(type);
    boolean padded = true;
    boolean trimmed = true;
    for (Object value : array(values, 0, values.column().size(), dictionary)) {
      padded &= value == null || ((String) value).length() == length;
      trimmed &= value == null || !((String) value).endsWith(" ");
    }
    if (!padded && !trimmed) {
      throw new Declined("values of a type cannot be sent back unchanged", type.name());
    }
    return padded
        ? SqlTypes.cast(name, type)
        : H2Semantics.INSTANCE.conform(SqlTypes.cast(name, type), type);
  }

  /** The type of array elements that holds a column without loss. */
  private static String carrier(Values values) {
    Column column = values.column();
    if (isText(values.type()) || hasOwnScales(values)) {
      return "CHARACTER VARYING";
    }

    if (column instanceof DoubleColumn) {
      return SqlTypes.DOUBLE.name();
    }
    if (column instanceof FixedColumn fixed) {
      return fixed.scale() == 0 ? "BIGINT" : "NUMERIC(40, " + fixed.scale() + ")";
    }
    return "DECFLOAT";
  }

  private static @Nullable Object[] array(Values values, int from, int to, Dictionary dictionary) {
    @Nullable Object[] array = new Object[to - from];
    boolean asDigits = hasOwnScales(values);
    for (int row = from; row < to; row++) {
      Number value = values.column().get(row);
      if (value != null && isText(values.type())) {
        array[row - from] = storedText(value.intValue(), dictionary);
      } else {
        array[row - from] =
            asDigits && value instanceof BigDecimal exact ? exact.toPlainString() : value;
      }
    }
    return array;
  }

  /** Such columns feed averages and variances, where H2 treats NaN in no regular way. */
  private static void requireFinite(Column column) {
    for (int row = 0; row < column.size() && !(column instanceof FixedColumn); row++) {
      if (column.get(row) instanceof Double value && !Double.isFinite(value)) {
        throw Declined.suspect("an average or a variance is not finite", value.toString());
      }
    }
  }
}
