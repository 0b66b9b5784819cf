package io.connex.source.generic;

import java.sql.SQLException;
import java.util.List;

/** The types of a database in which a primary key may hold NULL, and any number of times. */
public interface NullableKeys {
  /** The columns of a table's declared primary key, or none. */
  List<String> nullableKeyOf(List<String> table) throws SQLException;
}
