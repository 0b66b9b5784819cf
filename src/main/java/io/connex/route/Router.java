package io.connex.route;

import io.connex.source.Database;
import io.connex.source.Dialect;
import io.connex.sql.syntax.QuickScan;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Takes the statements of one connection from text to result. */
public final class Router {
  private final Connection vendor;
  private final Settings settings;
  private @Nullable Database database;

  public Router(Connection vendor, Settings settings) {
    this.vendor = vendor;
    this.settings = settings;
  }

  /** A quick look at the text: false means that it passes through, with no need for a request. */
  public boolean mayAnswer(String sql) {
    return isExplain(sql) || (settings.route() != Route.NATIVE && QuickScan.mayAggregate(sql));
  }

  /** Whether the text is an {@code EXPLAIN CONNEX}, which the database must never see. */
  public static boolean isExplain(String sql) {
    return ExplainCommand.of(sql) != null;
  }

  /** The statement that an {@code EXPLAIN CONNEX} is about. */
  public static String explained(String sql) {
    ExplainCommand explain = ExplainCommand.of(sql);
    return explain == null ? sql : explain.query();
  }

  /** Answers the request, or tells the caller to run it. */
  public Outcome route(Request request) throws SQLException {
    ExplainCommand explain = ExplainCommand.of(request.sql());
    Journey journey =
        new Journey(this, settings, request, explain == null ? request.sql() : explain.query());
    return explain == null ? journey.answer() : journey.explain(explain.analyze());
  }

  Connection vendor() {
    return vendor;
  }

  Database database() throws SQLException {
    if (database == null) {
      database = Dialect.databaseOf(vendor);
    }
    return database;
  }
}
