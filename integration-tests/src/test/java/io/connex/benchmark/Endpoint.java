package io.connex.benchmark;

import io.connex.jdbc.FreshRuntime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The database of one query, as reached through the relay.
 *
 * @param faults is told of each failure and wrong answer, in timed and untimed runs alike
 */
record Endpoint(String url, DelayingRelay relay, Consumer<String> faults) {
  /** A new connection. Through Connex, it knows no statement and no table. */
  Client connect(Route route, boolean cache) throws SQLException {
    Connection connection =
        route == Route.PLAIN
            ? DriverManager.getConnection(url)
            : FreshRuntime.connect(
                url,
                Map.of("connex.route", route.toString(), "connex.cache", cache ? "on" : "off"));
    return new Client(route, connection, this);
  }

  Status check(Route route, Call call, Rows answer) {
    Optional<String> difference = call.expected().difference(answer);
    difference.ifPresent(found -> faults.accept(route + " is wrong: " + found));
    return difference.isPresent() ? Status.WRONG : Status.FINISHED;
  }
}
