package io.connex.it.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.postgresql.PGConnection;

/** A folder of {@code schema.sql}, {@code indexes.sql} and, at any depth, {@code TABLE.csv.gz}. */
public record DataFolder(Path path) {
  /** Creates, fills, indexes and analyses the tables. */
  public void loadInto(TestDatabase database) throws IOException, SQLException {
    database.execute(script("schema.sql"));
    try (Connection connection = database.plain()) {
      for (Map.Entry<String, Path> table : tables().entrySet()) {
        String name = table.getKey();
        Path file = table.getValue();
        switch (database.vendor()) {
          case POSTGRESQL -> copy(connection, name, file);
          case TRINO -> TrinoDatabase.insert(connection, name, rowsOf(file));
          default -> insert(connection, name, rowsOf(file));
        }
      }
    }
    database.execute(script("indexes.sql"));
    database.execute(database.vendor() == Vendor.POSTGRESQL ? "VACUUM ANALYZE" : "ANALYZE");
  }

  public String script(String file) throws IOException {
    return Files.readString(path.resolve(file));
  }

  /** The file of each table, by the table's name. */
  public Map<String, Path> tables() throws IOException {
    try (Stream<Path> files = Files.walk(path.toRealPath())) {
      return new TreeMap<>(
          files
              .filter(file -> file.toString().endsWith(Csv.SUFFIX))
              .collect(
                  Collectors.toMap(
                      file -> file.getFileName().toString().replace(Csv.SUFFIX, ""),
                      file -> file)));
    }
  }

  private static List<List<String>> rowsOf(Path file) throws IOException {
    return Csv.read(file).stream().skip(1).toList();
  }

  private static void copy(Connection connection, String table, Path file)
      throws IOException, SQLException {
    try (InputStream in = Csv.open(file)) {
      String sql = "COPY " + table + " FROM STDIN (FORMAT csv, HEADER)";
      connection.unwrap(PGConnection.class).getCopyAPI().copyIn(sql, in);
    }
  }

  private static void insert(Connection connection, String table, List<List<String>> rows)
      throws SQLException {
    if (rows.isEmpty()) {
      return;
    }
    String marks = String.join(", ", Collections.nCopies(rows.get(0).size(), "?"));
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (" + marks + ")")) {
      for (List<String> row : rows) {
        for (int i = 0; i < row.size(); i++) {
          insert.setString(i + 1, row.get(i));
        }
        insert.executeUpdate();
      }
    }
  }
}
