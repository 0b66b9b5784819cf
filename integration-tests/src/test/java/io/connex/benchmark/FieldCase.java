package io.connex.benchmark;

import io.connex.it.support.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A script that makes a schema of its own and ends with one query.
 *
 * @param name the file's name without {@code .sql}, which starts with the schema's and {@code _}
 */
record FieldCase(String name, List<String> setUp, String sql) {
  static List<FieldCase> all() throws IOException {
    List<FieldCase> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(SkewedData.resource("field"))) {
      for (Path file : files.sorted().toList()) {
        cases.add(parse(file.getFileName().toString().replace(".sql", ""), Files.readString(file)));
      }
    }
    return cases;
  }

  static FieldCase parse(String name, String script) {
    List<String> statements = List.of(Sql.split(script));
    int last = statements.size() - 1;
    return new FieldCase(name, statements.subList(0, last), statements.get(last));
  }

  String schema() {
    return name.substring(0, name.indexOf('_'));
  }
}
