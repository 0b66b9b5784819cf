package io.connex.benchmark;

import io.connex.it.support.Workload;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;

/** Warms this JVM on every route, with generated tables and queries that no suite has. */
final class JitWarmUp {
  private static final String SCHEMA = "connex_warm_up";
  private static final double SCALE = 0.1;
  private static final int LIMIT_MILLIS = 500;
  private static final int PLAIN_LIMIT_MILLIS = 20;

  private static final String EARLIER_STATEMENT =
      ("SELECT c.region, COUNT(DISTINCT p.product), COUNT(DISTINCT v.channel) FROM #.customers c"
              + " JOIN #.purchases p ON p.customer = c.id JOIN #.visits v ON v.customer = c.id"
              + " GROUP BY c.region")
          .replace("#", SCHEMA);

  private JitWarmUp() {}

  /** Fills a new backend's catalog caches, as a pooled connection's earlier statements have. */
  static void useOnce(Client client, Route route) throws SQLException {
    client.run(
        new Call(EARLIER_STATEMENT, null, ExpectedAnswer.UNKNOWN),
        route == Route.PLAIN ? PLAIN_LIMIT_MILLIS : LIMIT_MILLIS);
  }

  static void run(
      UrlDatabase server, DelayingRelay relay, RoutingOptions options, Consumer<String> faults)
      throws IOException, SQLException {
    Datasets.load(
        server, SCHEMA, () -> SkewedData.write(SCALE, Benchmark.FOLDER.resolve("warm-up")));
    Endpoint endpoint = new Endpoint(relay.inFrontOf(server.inSchema(SCHEMA).url()), relay, faults);
    List<Workload.Entry> queries = SkewedData.workload(false).queries();
    long end = System.nanoTime() + (long) (options.jitSeconds * 1e9);
    while (System.nanoTime() < end) {
      // Memory has most of the code to compile, and auto may leave small tables to the database.
      for (Route route :
          List.of(Route.MEMORY, Route.AUTO, Route.PUSHDOWN, Route.MEMORY, Route.PLAIN)) {
        try (Client client = endpoint.connect(route, options.cache)) {
          for (int i = 0; i < queries.size() && System.nanoTime() < end; i++) {
            Call call = new Call(queries.get(i).sql(), null, ExpectedAnswer.UNKNOWN);
            client.run(call, route == Route.PLAIN ? PLAIN_LIMIT_MILLIS : LIMIT_MILLIS);
          }
        }
      }
    }
  }
}
