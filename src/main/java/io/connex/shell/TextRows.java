package io.connex.shell;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A result, read row by row as the text that the formats print. */
final class TextRows {
  record Column(String label, int type) {
    private static final Set<Integer> OTHER_NUMBERS =
        Set.of(
            Types.TINYINT,
            Types.SMALLINT,
            Types.INTEGER,
            Types.BIGINT,
            Types.REAL,
            Types.FLOAT,
            Types.DOUBLE);

    boolean isDecimal() {
      return type == Types.NUMERIC || type == Types.DECIMAL;
    }

    boolean isNumber() {
      return isDecimal() || OTHER_NUMBERS.contains(type);
    }
  }

  private static final Pattern SCIENTIFIC = Pattern.compile("-?\\d+(\\.\\d+)?E[+-]?\\d{1,3}");

  private final ResultSet rows;
  private final List<Column> columns = new ArrayList<>();

  TextRows(ResultSet rows) throws SQLException {
    this.rows = rows;
    ResultSetMetaData metadata = rows.getMetaData();
    for (int i = 1; i <= metadata.getColumnCount(); i++) {
      columns.add(new Column(metadata.getColumnLabel(i), metadata.getColumnType(i)));
    }
  }

  List<Column> columns() {
    return columns;
  }

  boolean next() throws SQLException {
    return rows.next();
  }

  /** The cells of the current row, with null for NULL. */
  List<@Nullable String> cells() throws SQLException {
    List<@Nullable String> cells = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      String text = rows.getString(i + 1);
      boolean scientific =
          text != null && columns.get(i).isDecimal() && SCIENTIFIC.matcher(text).matches();
      cells.add(scientific ? new BigDecimal(text).toPlainString() : text);
    }
    return cells;
  }
}
