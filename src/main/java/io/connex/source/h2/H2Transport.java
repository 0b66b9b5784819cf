package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.catalog.Fetch;
import io.connex.catalog.SqlText;
import io.connex.catalog.SqlType;
import io.connex.catalog.TypeKind;
import io.connex.engine.Column;
import io.connex.engine.ColumnBuilder;
import io.connex.engine.DoubleColumn;
import io.connex.engine.FixedColumn;
import io.connex.engine.Workspace;
import io.connex.source.Calls;
import io.connex.source.Dictionary;
import io.connex.source.FetchUnion;
import io.connex.source.Transport;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads result sets and sends arrays. Whatever is not a number travels as H2's own text for it. */
final class H2Transport implements Transport {
  private static final int MAX_ARRAY_LENGTH = 65_536;

  private final Calls calls;
  private final Map<Instant, ZoneOffset> offsets = new HashMap<>();

  H2Transport(Calls calls) {
    this.calls = calls;
  }

  @Override
  public List<Rows> read(List<Fetch> fetches, Dictionary dictionary, Workspace workspace)
      throws SQLException {
    FetchUnion union = new FetchUnion(fetches, workspace);
    int first = union.isTagged() ? 2 : 1;
    return calls.query(
        union.sql(),
        rows -> {
          while (rows.next()) {
            workspace.checkpoint();
            @Nullable ColumnBuilder[] builders = union.nextRow(first == 2 ? rows.getInt(1) : 0);
            for (int slot = 0; slot < builders.length; slot++) {
              ColumnBuilder builder = builders[slot];
              if (builder != null) {
                read(rows, first + slot, union.slots().get(slot), builder, dictionary);
              }
            }
          }
          return union.finish();
        });
  }

  private void read(
      ResultSet row, int column, SqlType type, ColumnBuilder into, Dictionary dictionary)
      throws SQLException {
    TypeKind kind = type.kind();
    if (kind == TypeKind.INTEGER || kind == TypeKind.BOOLEAN) {
      long value = row.getLong(column);
      if (row.wasNull()) {
        into.addNull();
      } else {
        into.add(value);
      }
    } else if (kind == TypeKind.FLOAT) {
      double value = row.getDouble(column);
      into.addNumber(row.wasNull() ? null : value);
    } else if (kind == TypeKind.DECIMAL) {
      into.addNumber(decimal(row, column, type));
    } else {
      String text = row.getString(column);
      if (text == null) {
        into.addNull();
      } else {
        if (kind == TypeKind.TIMESTAMP_WITH_ZONE) {
          requireOneOffset(row.getObject(column, OffsetDateTime.class));
        }
        into.add(idOf(text, kind == TypeKind.PADDED_TEXT, dictionary));
      }
    }
  }

  private static @Nullable Number decimal(ResultSet row, int column, SqlType type)
      throws SQLException {
    if (type.name().startsWith("DECFLOAT")) {
      String text = row.getString(column);
      if (text != null && !Character.isDigit(text.charAt(text.length() - 1))) {
        return Double.valueOf(text);
      }
    }
    return row.getBigDecimal(column);
  }

  /** One instant under two offsets is one value to H2, and would be two here. */
  private void requireOneOffset(OffsetDateTime time) {
    if (!offsets
        .computeIfAbsent(time.toInstant(), i -> time.getOffset())
        .equals(time.getOffset())) {
      throw new Declined(
          "equality in memory may differ from the database's", "one instant has two offsets");
    }
  }

  /** Stores the UTF-16 units themselves, since no encoding keeps an unpaired surrogate. */
  private static int idOf(String text, boolean padded, Dictionary dictionary) {
    int length = text.length();
    while (padded && length > 0 && text.charAt(length - 1) == ' ') {
      length--;
    }
    ByteBuffer bytes = ByteBuffer.allocate(2 * length);
    bytes.asCharBuffer().put(text, 0, length);
    return dictionary.idOf(bytes.array(), 0, 2 * length);
  }

  @Override
  public boolean usesDictionary(SqlType type) {
    return !type.kind().isNumber() && type.kind() != TypeKind.BOOLEAN;
  }

  @Override
  public SqlText table(int size, List<Values> columns, Dictionary dictionary) {
    List<String> names = new ArrayList<>();
    List<String> items = new ArrayList<>();
    List<String> carriers = columns.stream().map(this::carrier).toList();
    for (Values values : columns) {
      String name = "c" + names.size();
      names.add(name);
      boolean asCarried = values.type().equals(SqlType.NUMBER);
      items.add((asCarried ? name : values.type().cast(name)) + " AS " + name);
    }
    List<SqlText> chunks = new ArrayList<>();
    for (int from = 0; from == 0 || from < size; from += MAX_ARRAY_LENGTH) {
      List<SqlText> arrays = new ArrayList<>();
      for (Values values : columns) {
        Object array = array(values, from, Math.min(size, from + MAX_ARRAY_LENGTH), dictionary);
        arrays.add(
            SqlText.of(
                "CAST(",
                new SqlText.Value(array),
                " AS " + carriers.get(arrays.size()) + " ARRAY)"));
      }
      chunks.add(
          SqlText.of(
              "SELECT " + String.join(", ", items) + " FROM UNNEST(",
              SqlText.join(", ", arrays),
              ") cx_arrays(" + String.join(", ", names) + ")"));
    }
    return SqlText.of("(", SqlText.join(" UNION ALL ", chunks), ")");
  }

  /** The type of array elements that holds a column without loss. */
  private String carrier(Values values) {
    Column column = values.column();
    if (usesDictionary(values.type())) {
      return "CHARACTER VARYING";
    }
    if (column instanceof DoubleColumn) {
      return SqlType.DOUBLE.name();
    }
    if (column instanceof FixedColumn fixed) {
      return fixed.scale() == 0 ? "BIGINT" : "NUMERIC(40, " + fixed.scale() + ")";
    }
    return "DECFLOAT";
  }

  private @Nullable Object[] array(Values values, int from, int to, Dictionary dictionary) {
    @Nullable Object[] array = new Object[to - from];
    for (int row = from; row < to; row++) {
      Number value = values.column().get(row);
      array[row - from] =
          value != null && usesDictionary(values.type())
              ? ByteBuffer.wrap(dictionary.entry(value.intValue())).asCharBuffer().toString()
              : value;
    }
    return array;
  }
}
