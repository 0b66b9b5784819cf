package io.connex.benchmark;

import io.connex.it.support.DataFolder;
import io.connex.it.support.Workload;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lists the queries of the chosen suites, and loads the data of each. */
final class Suites {
  record Query(Suite suite, Workload.Entry entry) {}

  private final Options options;
  private final Map<String, FieldCase> field = new LinkedHashMap<>();

  Suites(Options options) throws IOException {
    this.options = options;
    FieldCase.all().forEach(found -> field.put(found.name(), found));
  }

  List<Query> selected() throws IOException {
    List<Suite> chosen = options.routing.suites;
    List<Query> all = new ArrayList<>();
    for (Suite suite : Suite.values()) {
      if (chosen.isEmpty() || chosen.contains(suite)) {
        entriesOf(suite).forEach(entry -> all.add(new Query(suite, entry)));
      }
    }
    List<Workload.Entry> entries =
        Selection.select(all.stream().map(Query::entry).toList(), options.queries);
    return all.stream().filter(query -> entries.contains(query.entry())).toList();
  }

  private List<Workload.Entry> entriesOf(Suite suite) throws IOException {
    Workload folder = new Workload(SkewedData.resource("field"));
    Path workload = options.workload;
    return switch (suite) {
      case FIELD ->
          field.values().stream().map(f -> folder.entry("field", f.name(), f.sql())).toList();
      case WORKLOAD -> workload == null ? List.of() : new Workload(workload).queries();
      case TPCH -> Tpch.queries(options.scale());
    };
  }

  /** Loads what the query reads if it is missing, and returns the database to run it on. */
  UrlDatabase load(Query query, UrlDatabase server) throws IOException, SQLException {
    if (query.suite() == Suite.TPCH) {
      String scale = BigDecimal.valueOf(options.scale()).stripTrailingZeros().toPlainString();
      String schema = "tpch_" + scale.replace('.', '_');
      Datasets.load(server, schema, () -> Tpch.data(options.scale()));
      return server.inSchema(schema);
    }
    if (query.suite() == Suite.FIELD) {
      Datasets.load(server, Objects.requireNonNull(field.get(query.entry().name())));
    } else if (options.data != null) {
      Datasets.load(server, new DataFolder(options.data));
    }
    return server;
  }
}
