package io.connex.it.generator;

import io.connex.it.support.Tolerances;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A query whose columns are labelled {@code c1}, {@code c2} and so on. */
record Select(String sql, List<Term> outputs) {
  static String list(List<Term> outputs) {
    return IntStream.range(0, outputs.size())
        .mapToObj(i -> outputs.get(i).sql() + " AS c" + (i + 1))
        .collect(Collectors.joining(", "));
  }

  Tolerances tolerances() {
    return new Tolerances(
        IntStream.range(0, outputs.size())
            .boxed()
            .collect(Collectors.toMap(i -> i, i -> outputs.get(i).tolerances())));
  }

  Source asDerivedTable(String alias) {
    return asSource("(" + sql + ")", alias);
  }

  Source asSource(String reference, String alias) {
    List<Term> columns =
        IntStream.range(0, outputs.size())
            .mapToObj(i -> outputs.get(i).withSql(alias + ".c" + (i + 1)))
            .toList();
    return new Source(reference + " " + alias, alias, columns, null);
  }
}
