package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.source.Dictionary;
import io.connex.source.ResultSetTransport;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads result sets and sends arrays. Whatever is not a number travels as H2's own text for it. */
final class H2Transport extends ResultSetTransport {

  /** The text of each value read so far whose type has several for one value. */
  private final Map<Object, String> spellings = new HashMap<>();

  H2Transport(SqlExecutor executor) {
    super(executor, 0);
  }

  /** A UNION would trim the values of a CHARACTER column. */
  @Override
  protected SqlText selected(Fetch.Field field) {
    return field.type().variant() == Variant.PADDED
        ? SqlText.of("CAST(", field.expression(), " AS CHARACTER VARYING)")
        : field.expression();
  }

  @Override
  protected String absent(ColumnType type) {
    return SqlTypes.cast("NULL", type);
  }

  @Override
  protected ValueReader readerOf(ColumnType type, Dictionary dictionary) {
    return (row, column, into) -> read(row, column, type, into, dictionary);
  }

  private void read(
      ResultSet row, int column, ColumnType type, ColumnBuilder into, Dictionary dictionary)
      throws SQLException {
    Kind kind = type.kind();
    if (kind == Kind.INTEGER || kind == Kind.BOOLEAN) {
      long value = row.getLong(column);
      if (row.wasNull()) {
        into.addNull();
      } else {
        into.add(value);
      }
    } else if (kind == Kind.FLOAT) {
      double value = row.getDouble(column);
      into.addNumber(row.wasNull() ? null : value);
    } else if (kind == Kind.DECIMAL) {
      into.addNumber(decimal(row, column, type));
    } else {
      String text = row.getString(column);
      if (text == null) {
        into.addNull();
      } else {
        if (type.variant() == Variant.TIMESTAMP_WITH_ZONE) {
          requireOneSpelling(row.getObject(column, OffsetDateTime.class).toInstant(), text, type);
        } else if (type.variant() == Variant.PADDED) {
          requireOneSpelling(List.of(type, unpadded(text)), text, type);
        }
        into.add(idOf(text, dictionary));
      }
    }
  }

  private static @Nullable Number decimal(ResultSet row, int column, ColumnType type)
      throws SQLException {
    if (type.name().startsWith("DECFLOAT")) {
      String text = row.getString(column);
      if (text != null && !Character.isDigit(text.charAt(text.length() - 1))) {
        return Double.valueOf(text);
      }
    }
    return row.getBigDecimal(column);
  }

  /** An instant under two offsets, or text padded in two ways, is one value to H2 and two here. */
  private void requireOneSpelling(Object value, String text, ColumnType type) {
    if (!spellings.computeIfAbsent(value, absent -> text).equals(text)) {
      throw new Declined("equality in memory may differ from the database's", type.name());
    }
  }

  private static String unpadded(String text) {
    int length = text.length();
    while (length > 0 && text.charAt(length - 1) == ' ') {
      length--;
    }
    return text.substring(0, length);
  }

  @Override
  public SqlText table(int size, List<Values> columns, Dictionary dictionary) {
    return H2Arrays.table(size, columns, dictionary);
  }
}
