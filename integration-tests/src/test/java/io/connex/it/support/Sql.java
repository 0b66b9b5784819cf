package io.connex.it.support;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** Shorthands for one-off statements. */
public final class Sql {
  private static final Pattern STATEMENT =
      Pattern.compile("(?s)(?:--[^\\n]*+|'[^']*+'|\"[^\"]*+\"|`[^`]*+`|\\$\\$.*?\\$\\$|[^;])++");

  private Sql() {}

  /** The statements of a script, which not every driver takes at once. */
  public static String[] split(String script) {
    return STATEMENT
        .matcher(script)
        .results()
        .map(found -> found.group().strip())
        .filter(sql -> !sql.isEmpty())
        .toArray(String[]::new);
  }

  public static void execute(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** The first value of the first row, as text. */
  public static String value(Connection connection, String sql) throws SQLException {
    return Query.of(sql).run(connection).rows().get(0).get(0).text();
  }

  /** Runs a query until it gives true, for at most a minute. */
  public static void await(Connection connection, String condition) throws SQLException {
    Instant deadline = Instant.now().plusSeconds(60);
    while (!"t".equals(value(connection, condition))) {
      if (Instant.now().isAfter(deadline)) {
        throw new AssertionError("never true: " + condition);
      }
      LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
    }
  }
}
