package io.connex.benchmark;

import io.connex.it.support.DataFolder;
import io.connex.it.support.Sql;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Collectors;

/** Loads what a server lacks, so that its data can be kept from one run to the next. */
final class Datasets {
  /** Makes a data folder, which may take long. */
  interface Source {
    DataFolder folder() throws IOException;
  }

  private Datasets() {}

  static void load(UrlDatabase server, FieldCase field) throws SQLException {
    try (Connection connection = server.plain()) {
      if (!holds(connection, "to_regnamespace('" + field.schema() + "') IS NOT NULL")) {
        // One transaction, so that a schema that exists is complete.
        connection.setAutoCommit(false);
        Sql.execute(connection, field.setUp().toArray(String[]::new));
        connection.commit();
        connection.setAutoCommit(true);
        // Otherwise autovacuum would change the plans in the middle of a run.
        Sql.execute(connection, "VACUUM");
      }
    }
  }

  /** Loads the folder into the URL's own schema, unless all its tables are there. */
  static void load(UrlDatabase server, DataFolder data) throws IOException, SQLException {
    String present =
        data.tables().keySet().stream()
            .map(table -> "to_regclass('" + table.replace("'", "''") + "') IS NOT NULL")
            .collect(Collectors.joining(" AND "));
    try (Connection connection = server.plain()) {
      if (!holds(connection, present)) {
        data.loadInto(server);
      }
    }
  }

  /** Loads a schema unless it exists. It gets its name only once it is complete. */
  static void load(UrlDatabase server, String schema, Source data)
      throws IOException, SQLException {
    try (Connection connection = server.plain()) {
      if (!holds(connection, "to_regnamespace('" + schema + "') IS NOT NULL")) {
        String partial = "connex_loading_" + schema;
        server.execute("DROP SCHEMA IF EXISTS " + partial + " CASCADE", "CREATE SCHEMA " + partial);
        data.folder().loadInto(server.inSchema(partial));
        server.execute("ALTER SCHEMA " + partial + " RENAME TO " + schema);
      }
    }
  }

  private static boolean holds(Connection connection, String condition) throws SQLException {
    return "t".equals(Sql.value(connection, "SELECT " + condition));
  }
}
