package io.connex.source.mariadb;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A column's type as the driver describes it. */
record DescribedType(String name, int precision, int scale) {
  /** MariaDB's driver gives this scale to floating point without fixed decimals, and MySQL's 0. */
  private static final int FLOATING = 31;

  static List<DescribedType> all(ResultSetMetaData columns) throws SQLException {
    List<DescribedType> described = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      described.add(
          new DescribedType(
              columns.getColumnTypeName(column),
              columns.getPrecision(column),
              columns.getScale(column)));
    }
    return described;
  }

  boolean floats() {
    return name.equals("DOUBLE") && (scale == 0 || scale >= FLOATING);
  }

  /** The digits after the point of a time whose text is otherwise so long. */
  String withFraction(int length) {
    return name + "(" + Math.max(0, Math.min(6, precision - length - 1)) + ")";
  }

  boolean isLike(DescribedType other) {
    return name.equals(other.name);
  }
}
