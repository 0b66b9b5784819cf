package io.connex.route;

import java.sql.Connection;
import java.sql.SQLException;

/** Takes the statements of one connection from text to result. */
public final class Router {
  public Router(Connection vendor, Settings settings) {}

  /** A quick look at the text: false means that it passes through, with no need for a request. */
  public boolean mayAnswer(String sql) {
    return true;
  }

  /** Whether the text is an {@code EXPLAIN CONNEX}, which the database must never see. */
  public static boolean isExplain(String sql) {
    return false;
  }

  /** Answers the request, or tells the caller to run it. */
  public Outcome route(Request request) throws SQLException {
    return new Outcome.PassThrough(nanos -> {});
  }
}
