package io.connex.benchmark;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Times the field case n02 as a prepared statement, with one heavy value among light ones. */
final class MixedValues {
  static final String QUERY = "n02_six_filtered_counts";

  private static final int HEAVY = 101;
  private static final List<Integer> LIGHT = List.of(7, 42, 230);
  private static final int TIMED_CYCLES = 3;

  private final Endpoint endpoint;
  private final Options options;
  private final Call heavy;
  private final List<Call> light = new ArrayList<>();

  MixedValues(Call original, Endpoint endpoint, Options options) throws SQLException {
    this.endpoint = endpoint;
    this.options = options;
    String sql = original.sql().replace("= " + HEAVY, "= ?");
    heavy = new Call(sql, HEAVY, original.expected());
    try (Connection connection = DriverManager.getConnection(endpoint.url());
        PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int value : LIGHT) {
        statement.setInt(1, value);
        Rows answer = Rows.read(statement.executeQuery());
        light.add(new Call(sql, value, new ExpectedAnswer(answer, true)));
      }
    }
  }

  /**
   * Runs cycles of all values, and returns one matchup for the light ones and one for the heavy.
   */
  List<Matchup> measure(boolean heavyFirst, int delayMillis) throws SQLException {
    String order = (heavyFirst ? "heavy" : "light") + "_first/" + delayMillis + "ms";
    Matchup lights = new Matchup(Measure.PREPARED, Suite.FIELD, "n02/light/" + order);
    Matchup heavies = new Matchup(Measure.PREPARED, Suite.FIELD, "n02/heavy/" + order);
    List<Call> cycle = new ArrayList<>(light);
    cycle.add(heavyFirst ? 0 : cycle.size(), heavy);
    boolean cache = options.routing.cache;
    endpoint.relay().delay(delayMillis);
    try (Client client = endpoint.connect(Route.AUTO, cache);
        Rivals onLight = new Rivals(endpoint, cache);
        Rivals onHeavy = new Rivals(endpoint, cache)) {
      for (int turn = 0; turn < WarmRuns.UNTIMED_RUNS + TIMED_CYCLES; turn++) {
        for (Call call : cycle) {
          Timing auto = client.run(call, options.limitSeconds * 1e3);
          if (turn >= WarmRuns.UNTIMED_RUNS && auto.status().isTimed()) {
            boolean isHeavy = call.equals(heavy);
            Matchup matchup = isHeavy ? heavies : lights;
            matchup.add(Route.AUTO, auto);
            (isHeavy ? onHeavy : onLight)
                .turn(WarmRuns.RIVALS, () -> call, auto.millis())
                .forEach(matchup::add);
          }
        }
      }
    } finally {
      endpoint.relay().delay(0);
    }
    return List.of(lights, heavies);
  }
}
