package io.connex.source;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.IntColumn;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Java values behind the engine's numbers. What a number means is each transport's secret, so
 * the distinct ones are sent back once, and the driver reads them as it would any result.
 */
public final class JavaValues {
  private static final int BYTES_PER_VALUE = 160;

  private final Workspace workspace;
  private final Map<ColumnType, Map<Number, Object>> known = new HashMap<>();

  public JavaValues(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Looks up those values of a column that are not known yet. */
  public void learn(Column column, ColumnType type, ColumnTransfer transfer, SqlExecutor executor)
      throws SQLException {
    if (type.kind().isNumber() || type.kind() == Kind.BOOLEAN) {
      return;
    }
    Map<Number, Object> values = known.computeIfAbsent(type, absent -> new HashMap<>());
    Set<Number> seen = new HashSet<>(values.keySet());
    int[] rows =
        IntStream.range(0, column.size())
            .filter(row -> !column.isNull(row) && seen.add(column.get(row)))
            .toArray();
    if (rows.length == 0) {
      return;
    }
    workspace.reserve((long) BYTES_PER_VALUE * rows.length);
    SqlText sent =
        transfer.send(
            rows.length,
            List.of(
                new Transport.Values(new IntColumn(rows), SqlTypes.INTEGER),
                new Transport.Values(column.gather(rows, rows.length), type)));
    executor.query(
        SqlText.of("SELECT cx_sent.c0, cx_sent.c1 FROM ", sent, " cx_sent"),
        result -> {
          while (result.next()) {
            values.put(column.get(result.getInt(1)), read(result, 2, type.variant()));
          }
          return values;
        });
  }

  private static Object read(ResultSet row, int column, Variant variant) throws SQLException {
    return switch (variant) {
      case DATE -> row.getObject(column, LocalDate.class);
      case TIME -> row.getObject(column, LocalTime.class);
      case TIMESTAMP -> row.getObject(column, LocalDateTime.class);
      case TIMESTAMP_WITH_ZONE -> row.getObject(column, OffsetDateTime.class);
      case UUID -> UUID.fromString(row.getString(column));
      default -> row.getString(column);
    };
  }

  /** The value at a row of a column whose values came from columns of these comparable types. */
  public @Nullable Object get(Column column, int row, List<ColumnType> types) {
    Number number = column.get(row);
    if (number == null) {
      return null;
    }
    if (types.get(0).kind() == Kind.BOOLEAN) {
      return number.intValue() != 0;
    }
    Object value = null;
    boolean integers = true;
    for (ColumnType type : types) {
      integers &= type.kind() == Kind.INTEGER;
      value = value != null ? value : known.getOrDefault(type, Map.of()).get(number);
    }
    if (integers && number instanceof BigDecimal whole && whole.unscaledValue().bitLength() < 64) {
      return whole.longValue();
    }
    return types.get(0).kind().isNumber() ? number : Objects.requireNonNull(value);
  }
}
