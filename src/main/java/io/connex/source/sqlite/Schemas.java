package io.connex.source.sqlite;

import io.connex.dialect.Probe;
import io.connex.vocabulary.SqlText;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Collectors;

/** The databases that are attached to a connection. */
final class Schemas {
  private Schemas() {}

  /** The quoted name of each attached database, by its number. */
  static Map<Integer, String> of(Probe database) throws SQLException {
    return database
        .rows("PRAGMA database_list", row -> Map.entry(row.getInt(1), row.getString(2)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> SqlText.quote(entry.getValue())));
  }
}
