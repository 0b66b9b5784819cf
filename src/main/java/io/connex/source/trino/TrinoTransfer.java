package io.connex.source.trino;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import io.connex.dialect.Probe;
import io.connex.dialect.Transfer;
import io.connex.vocabulary.JsonText;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends each column as a JSON array in the query's text, since the driver binds no arrays. */
final class TrinoTransfer extends Transfer {
  /** The default of {@code query.max-length}. */
  private static final int MAX_QUERY_LENGTH = 1_000_000;

  /** What the server writes for bytes that are not UTF-8. */
  private static final char REPLACEMENT = 0xFFFD;

  TrinoTransfer(Probe database, Formulas formulas) {
    super(database, formulas);
  }

  @Override
  public @Nullable Object read(ResultSet row, int column, ColumnType type) throws SQLException {
    Object value = super.read(row, column, type);
    if (value instanceof Double number && number.isNaN()) {
      throw new UnsupportedOperationException(TrinoTypes.NAN);
    }
    if (value instanceof String text && text.indexOf(REPLACEMENT) >= 0) {
      throw new UnsupportedOperationException("a text may not be valid UTF-8");
    }
    // One instant has a text for each zone, and an hour that the clocks repeat has one for two.
    if (value instanceof String text && TrinoTypes.hasZone(type) && !text.endsWith(" UTC")) {
      throw new UnsupportedOperationException("a timestamp has another zone than UTC");
    }
    return value;
  }

  @Override
  public String table(List<Column> columns) {
    List<String> names = new ArrayList<>();
    List<String> items = new ArrayList<>();
    List<String> arrays = new ArrayList<>();
    int room = MAX_QUERY_LENGTH;
    for (Column column : columns) {
      String name = "c" + names.size();
      String json = json(column.values(), room);
      room -= json.length();
      names.add(name);
      items.add(restore(name, column.type()) + " AS " + name);
      arrays.add("CAST(JSON '" + json + "' AS array(varchar))");
    }
    return "SELECT %s FROM UNNEST(%s) cx_arrays(%s)"
        .formatted(String.join(", ", items), String.join(", ", arrays), String.join(", ", names));
  }

  /** A real was read as a double, and has that one's digits. */
  private String restore(String text, ColumnType type) {
    return formulas.cast(type.kind() == Kind.FLOAT ? "CAST(" + text + " AS double)" : text, type);
  }

  /** The array as it stands in an SQL string. */
  private static String json(List<? extends @Nullable Object> values, int room) {
    StringBuilder json = new StringBuilder("[");
    for (Object value : values) {
      json.append(json.length() == 1 ? "" : ",");
      if (value == null || value instanceof Long) {
        json.append(value);
      } else {
        String text = value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
        json.append(JsonText.quote(text).replace("'", "''"));
      }
      if (json.length() > room) {
        throw new UnsupportedOperationException("the groups do not fit in the text of a query");
      }
    }
    return json.append(']').toString();
  }
}
