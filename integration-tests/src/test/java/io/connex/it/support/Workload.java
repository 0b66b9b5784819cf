package io.connex.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder of {@code .sql} files with named queries, and {@code expected/NAME.csv.gz}. */
public record Workload(Path path) {
  private static final Pattern QUERY =
      Pattern.compile("(?ms)^-- name: (\\S+)\\R(?:--[^\\n]*\\n)*(.*?);[ \\t]*$");

  /**
   * One query of the workload.
   *
   * @param group the name of its file, without {@code .sql}
   */
  public record Entry(String group, String name, String sql, Path expectedFile) {
    /** The rows as PostgreSQL's driver prints them, with null for NULL. */
    public List<List<String>> expectedRows() throws IOException {
      return Csv.read(expectedFile);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  public List<Entry> queries() throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (Stream<Path> files = Files.list(path)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".sql")).sorted().toList()) {
        String group = file.getFileName().toString().replace(".sql", "");
        Matcher query = QUERY.matcher(Files.readString(file));
        while (query.find()) {
          entries.add(entry(group, query.group(1), query.group(2)));
        }
      }
    }
    return entries;
  }

  /** A query whose expected rows, if any, lie in this folder. */
  public Entry entry(String group, String name, String sql) {
    return new Entry(group, name, sql, path.resolve("expected").resolve(name + Csv.SUFFIX));
  }
}
