package io.connex.source.postgres.transport;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.DoubleColumn;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.LongColumn;
import io.connex.source.Dictionary;
import io.connex.source.FetchUnion;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;

/** Reads by binary COPY, or through a cursor where values are bound. Sends columns as arrays. */
public final class PostgresTransport implements Transport {

  /** Its values are dictionary entries as they stand. */
  public static final ColumnType BYTEA = ColumnType.of(Kind.PRINTED, "bytea");

  private final BaseConnection driver;
  private final SqlExecutor executor;

  public PostgresTransport(BaseConnection driver, SqlExecutor executor) {
    this.driver = driver;
    this.executor = executor;
  }

  @Override
  public List<Rows> read(List<Fetch> fetches, Dictionary dictionary, Workspace workspace)
      throws SQLException {
    // COPY takes no parameters, and a value in its text would show in the server's statistics.
    if (fetches.stream().map(Fetch::sql).anyMatch(PostgresTransport::bindsValues)) {
      return new CursorReader(executor, fetches, dictionary, workspace).read();
    }
    FetchUnion union = new FetchUnion(fetches, workspace);
    String sql = union.sql(type -> SqlTypes.cast("NULL", type)).toString();
    CopyReader reader = new CopyReader(driver, union, dictionary, workspace);
    return executor.cancellation().during(driver::cancelQuery, () -> reader.read(sql));
  }

  private static boolean bindsValues(SqlText query) {
    return query.has(SqlText.Parameter.class) || query.has(SqlText.Value.class);
  }

  static boolean isInDictionary(ColumnType type) {
    return type.kind() == Kind.TEXT
        || (type.kind() == Kind.PRINTED
            && (type.variant() == Variant.PLAIN || type.variant() == Variant.UUID));
  }

  @Override
  public boolean usesDictionary(ColumnType type) {
    return isInDictionary(type);
  }

  @Override
  public boolean sendsEachTextOnce() {
    return true;
  }

  @Override
  public String textOf(int id, Dictionary dictionary) {
    return new String(dictionary.entry(id), StandardCharsets.UTF_8);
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
      ColumnType type = values.type();
      boolean whole =
          type.kind().isExact()
              && values.column() instanceof FixedColumn fixed
              && fixed.scale() == 0;
      String carrier = carrier(values, whole);
      SqlText elements =
          isInDictionary(type)
              ? PackedTexts.of(values.column(), type, dictionary)
              : whole ? longs((FixedColumn) values.column()) : texts(values);
      items.add(
          SqlText.of(
              "CAST(CAST(",
              elements,
              " AS "
                  + carrier
                  + ") AS "
                  + (type.equals(SqlTypes.NUMBER) ? carrier : type.name())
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
      return SqlTypes.DOUBLE.name();
    }
    return values.type().kind().isNumber() ? "numeric" : values.type().name();
  }

  /** The driver sends an array in binary only if it is primitive, so NULL goes as a number. */
  private static SqlText longs(FixedColumn column) {
    long[] values = new long[column.size()];
    Arrays.setAll(values, column::unscaled);
    SqlText elements = SqlText.of("unnest(CAST(", new SqlText.Value(values), " AS bigint[]))");
    return column.hasNulls()
        ? SqlText.of("NULLIF(", elements, ", " + LongColumn.NULL + ")")
        : elements;
  }

  private static SqlText texts(Values values) {
    Column column = values.column();
    @Nullable String[] texts = new String[column.size()];
    for (int row = 0; row < texts.length; row++) {
      Number value = column.get(row);
      texts[row] = value == null ? null : TextValues.write(values.type().variant(), value);
    }
    return SqlText.of("unnest(CAST(", new SqlText.Value(texts), " AS text[]))");
  }
}
