package io.connex.it.differential;

import io.connex.it.generator.GeneratedQuery;
import io.connex.it.generator.Schema;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One query, the data that it ran on, and the verdict. */
record Trial(Schema schema, GeneratedQuery generated, Verdict verdict) {
  int length() {
    return generated.query().sql().length();
  }

  String statement() {
    List<Object> parameters = generated.query().parameters();
    return generated.query().sql() + ";" + (parameters.isEmpty() ? "" : " -- with " + parameters);
  }

  /** The seed, and a script that shows the same on an empty database. */
  String reproduction() {
    String sql = generated.query().sql();
    String script =
        Stream.concat(
                Schema.prelude(schema.vendor()).stream(),
                schema.usedBy(sql).createStatements().stream())
            .filter(
                s ->
                    !s.startsWith("CREATE VIEW")
                        || sql.toLowerCase(Locale.ROOT).contains(viewIn(s)))
            .map(s -> s + ";\n")
            .collect(Collectors.joining());
    Object outcome = verdict instanceof Verdict.Differed differed ? differed.difference() : verdict;
    return "-- seed " + generated.seed() + "\n" + script + statement() + "\n" + outcome;
  }

  private static String viewIn(String definition) {
    return definition.split(" ")[2].replaceAll("\\W", "").toLowerCase(Locale.ROOT);
  }
}
