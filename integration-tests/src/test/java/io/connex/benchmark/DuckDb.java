package io.connex.benchmark;

import io.connex.it.support.DataFolder;
import io.connex.it.support.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;

/** An in-memory DuckDB that holds a data folder and reads PostgreSQL's SQL alike. */
final class DuckDb {
  private static final String CSV_FORMAT =
      "(HEADER, DELIMITER ',', QUOTE '\"', ESCAPE '\"', ALLOW_QUOTED_NULLS false)";

  private DuckDb() {}

  /** A connection with PostgreSQL's order of NULLs, division and schema. */
  static Connection connect(String url) throws SQLException {
    Connection connection = DriverManager.getConnection(url);
    Sql.execute(
        connection,
        "SET autoinstall_known_extensions = false",
        "SET default_null_order = 'nulls_last_on_asc_first_on_desc'",
        "SET integer_division = true",
        "CREATE SCHEMA IF NOT EXISTS public",
        "USE public");
    return connection;
  }

  /** Leaves out {@code indexes.sql}, since DuckDB joins by hashing. */
  static Connection load(DataFolder data, String url) throws IOException, SQLException {
    Connection connection = connect(url);
    Sql.execute(
        connection,
        "SET temp_directory = " + literal(Benchmark.FOLDER.resolve("duckdb-spill")),
        data.script("schema.sql"));
    for (Map.Entry<String, Path> table : data.tables().entrySet()) {
      Sql.execute(
          connection,
          "COPY %s FROM %s %s".formatted(table.getKey(), literal(table.getValue()), CSV_FORMAT));
    }
    Sql.execute(connection, "ANALYZE");
    return connection;
  }

  private static String literal(Path path) {
    return "'" + path.toString().replace("'", "''") + "'";
  }
}
