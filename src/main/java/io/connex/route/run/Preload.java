package io.connex.route.run;

import io.connex.dialect.NameCase;
import io.connex.route.common.Log;
import io.connex.route.common.Route;
import io.connex.route.common.Settings;
import io.connex.route.planner.RouteChoice;
import io.connex.route.planner.StatementHistory;
import io.connex.source.ProductVersion;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.QuickScan;
import io.connex.sql.syntax.StatementShape;
import io.connex.vocabulary.Syntax;
import java.lang.reflect.Proxy;
import java.sql.PreparedStatement;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Loads what stands between a statement and the database, while the first connection of a process
 * is being opened. The caller never waits for it. What only a takeover needs is left to {@link
 * Warmup}.
 */
public final class Preload implements Runnable {
  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final String SAMPLE =
      "SELECT a.x, count(*) FROM s.a JOIN (SELECT k FROM b) c ON a.k = c.k WHERE y > ? GROUP BY 1";

  private final boolean postgres;

  private Preload(boolean postgres) {
    this.postgres = postgres;
  }

  /** With one core there is nothing to gain. */
  public static void start(String vendorUrl, Settings settings) {
    if (settings.route() != Route.NATIVE
        && !STARTED.getAndSet(true)
        && Runtime.getRuntime().availableProcessors() > 1) {
      BackgroundThread.start(
          "connex-preload", new Preload(vendorUrl.startsWith("jdbc:postgresql:")));
    }
  }

  @Override
  public void run() {
    ClassList.CONNECTION.link();
    readSample();
    ClassList.NATIVE_TRY.link();
    if (postgres) {
      ClassList.POSTGRES_TRY.link();
      new ProductVersion("", "1.1").require("1");
      // This driver sets up logging in any case.
      Log.setUp();
    }
    // The class of this proxy is made once, and serves to fingerprint parameters.
    var unused =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {PreparedStatement.class},
            (proxy, method, arguments) -> null);
  }

  /** A runtime of its own links the same code, and leaves the shared caches empty. */
  private static void readSample() {
    ConnexRuntime runtime = new ConnexRuntime();
    QuickScan.mayAggregate(SAMPLE);
    QuickScan.mayAskProvenance(SAMPLE);
    runtime.factsOf("");
    StatementHistory history =
        runtime.historyOf("", Settings.DEFAULTS, StatementShape.of(SAMPLE).text());
    RouteChoice.requireFewParameters(SAMPLE, history.times.snapshot());
    ParsedStatement statement = runtime.parse(SAMPLE, new Syntax(NameCase.LOWER_ASCII, Set.of()));
    statement.hasParameters();
    statement.text().blocks();
  }
}
