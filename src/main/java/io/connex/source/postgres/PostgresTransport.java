package io.connex.source.postgres;

import io.connex.catalog.Fetch;
import io.connex.catalog.SqlText;
import io.connex.catalog.SqlType;
import io.connex.catalog.TypeKind;
import io.connex.engine.Column;
import io.connex.engine.DoubleColumn;
import io.connex.engine.FixedColumn;
import io.connex.engine.Workspace;
import io.connex.source.Calls;
import io.connex.source.Dictionary;
import io.connex.source.FetchUnion;
import io.connex.source.Transport;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;

/** Reads by binary COPY, and sends columns as arrays. */
final class PostgresTransport implements Transport {
  private static final Set<TypeKind> IN_DICTIONARY =
      Set.of(TypeKind.TEXT, TypeKind.PADDED_TEXT, TypeKind.ENUM, TypeKind.UUID);

  private final BaseConnection driver;
  private final Calls calls;

  PostgresTransport(BaseConnection driver, Calls calls) {
    this.driver = driver;
    this.calls = calls;
  }

  @Override
  public List<Rows> read(List<Fetch> fetches, Dictionary dictionary, Workspace workspace)
      throws SQLException {
    FetchUnion union = new FetchUnion(fetches, workspace);
    SqlText sql = withArrayLiterals(calls.habits().rewrite(union.sql(type -> type.cast("NULL"))));
    CopyReader reader = new CopyReader(driver, union, dictionary, workspace);
    return calls.cancellation().during(driver::cancelQuery, () -> reader.read(sql.toString()));
  }

  /** COPY takes no parameters, so an array in it becomes a quoted literal. */
  private static SqlText withArrayLiterals(SqlText text) {
    return text.replace(SqlText.Value.class, value -> SqlText.of(literal(value.object())));
  }

  private static String literal(Object array) {
    StringBuilder literal = new StringBuilder("E'{");
    for (int i = 0; i < Array.getLength(array); i++) {
      Object element = Array.get(array, i);
      literal.append(i == 0 ? "" : ",");
      if (element instanceof String text) {
        // One level of escapes is the string's, and one the array's.
        String escaped = text.replace("\\", "\\\\\\\\").replace("\"", "\\\\\"").replace("'", "''");
        literal.append('"').append(escaped).append('"');
      } else {
        literal.append(element == null ? "NULL" : element);
      }
    }
    return literal.append("}'").toString();
  }

  @Override
  public boolean usesDictionary(SqlType type) {
    return IN_DICTIONARY.contains(type.kind());
  }

  @Override
  public String textOf(int id, Dictionary dictionary) {
    return TextValues.write(TypeKind.TEXT, id, dictionary);
  }

  @Override
  public int idOf(String text, Dictionary dictionary) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return dictionary.idOf(bytes, 0, bytes.length);
  }

  @Override
  public SqlText table(int size, List<Values> columns, Dictionary dictionary) {
    List<SqlText> items = new ArrayList<>();
    for (Values values : columns) {
      SqlType type = values.type();
      boolean whole =
          type.kind().isExact()
              && values.column() instanceof FixedColumn fixed
              && fixed.scale() == 0;
      String carrier = carrier(values, whole);
      Object array = whole ? longs((FixedColumn) values.column()) : texts(values, dictionary);
      items.add(
          SqlText.of(
              "CAST(CAST(unnest(CAST(",
              new SqlText.Value(array),
              whole ? " AS bigint[]))" : " AS text[]))",
              " AS "
                  + carrier
                  + ") AS "
                  + (type.equals(SqlType.NUMBER) ? carrier : type.name())
                  + ")",
              type.collation().isEmpty() ? "" : " COLLATE " + type.collation(),
              " AS c" + items.size()));
    }
    return SqlText.of("(SELECT ", SqlText.join(", ", items), ")");
  }

  /** The type that reads a column's text without loss. */
  private static String carrier(Values values, boolean whole) {
    if (whole) {
      return "bigint";
    }
    if (values.column() instanceof DoubleColumn) {
      return SqlType.DOUBLE.name();
    }
    return values.type().kind().isNumber() ? "numeric" : values.type().name();
  }

  private static Object longs(FixedColumn column) {
    if (!column.hasNulls()) {
      long[] values = new long[column.size()];
      Arrays.setAll(values, column::unscaled);
      return values;
    }
    @Nullable Long[] values = new Long[column.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = column.isNull(row) ? null : column.unscaled(row);
    }
    return values;
  }

  private static @Nullable String[] texts(Values values, Dictionary dictionary) {
    Column column = values.column();
    @Nullable String[] texts = new String[column.size()];
    for (int row = 0; row < texts.length; row++) {
      Number value = column.get(row);
      texts[row] = value == null ? null : TextValues.write(values.type().kind(), value, dictionary);
    }
    return texts;
  }
}
