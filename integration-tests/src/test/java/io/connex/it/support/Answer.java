package io.connex.it.support;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** All that a client can see of a result. */
public record Answer(List<Column> columns, List<List<Cell>> rows) {
  /** What the metadata says of one column. */
  public record Column(String label, String typeName, int jdbcType, int precision, int scale) {}

  /** One value, from {@code getObject} and from {@code getString}. */
  public record Cell(Object value, String text) {
    String className() {
      return value == null ? "null" : value.getClass().getName();
    }

    @Override
    public String toString() {
      return text == null ? "NULL" : text;
    }
  }

  public static Answer read(ResultSet result) throws SQLException {
    ResultSetMetaData metadata = result.getMetaData();
    List<Column> columns = new ArrayList<>();
    for (int i = 1; i <= metadata.getColumnCount(); i++) {
      columns.add(
          new Column(
              metadata.getColumnLabel(i),
              metadata.getColumnTypeName(i),
              metadata.getColumnType(i),
              metadata.getPrecision(i),
              metadata.getScale(i)));
    }
    List<List<Cell>> rows = new ArrayList<>();
    while (result.next()) {
      List<Cell> row = new ArrayList<>();
      for (int i = 1; i <= columns.size(); i++) {
        row.add(new Cell(object(result, i), result.getString(i)));
      }
      rows.add(row);
    }
    return new Answer(columns, rows);
  }

  /** Drivers have no object for some values, such as an infinite numeric; that too must agree. */
  private static Object object(ResultSet result, int column) {
    try {
      return result.getObject(column);
    } catch (SQLException refusal) {
      return refusal;
    }
  }

  /** The rows as {@code getString} gives them. */
  public List<List<String>> texts() {
    return rows.stream().map(row -> row.stream().map(Cell::text).toList()).toList();
  }
}
