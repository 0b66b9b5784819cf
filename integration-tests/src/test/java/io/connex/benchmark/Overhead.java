package io.connex.benchmark;

import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.postgresql.jdbc.PgConnection;

/**
 * What Connex adds to statements that only pass through it. Connex and the vendor's connection
 * inside it alternate statement by statement. Two connections would not do: their backends differ
 * in speed by more than the overhead, depending on the core that each runs on.
 */
final class Overhead {
  private static final String TABLE = "connex_overhead";
  private static final String SELECT = "SELECT amount FROM " + TABLE + " WHERE id = ";
  private static final String INSERT = "INSERT INTO " + TABLE + " (amount, id) VALUES (0, ";
  private static final int ROWS = 10_000;
  private static final int WARM_UP_ROUNDS = 4;

  private interface Operation {
    void run(Connection connection) throws SQLException;
  }

  /** The median microseconds of each side in one round. */
  private record Round(double plain, double connex) {}

  private final TestDatabase database;
  private final int rounds;
  private final int statementsPerRound;
  private int lastSelected;
  private int lastInserted = ROWS;

  Overhead(TestDatabase database, int rounds, int statementsPerRound) {
    this.database = database;
    this.rounds = rounds;
    this.statementsPerRound = statementsPerRound;
  }

  void report(PrintWriter out) throws SQLException {
    database.execute("CREATE TABLE " + TABLE + " (id INTEGER PRIMARY KEY, amount INTEGER)");
    try {
      database.execute(
          "INSERT INTO " + TABLE + " SELECT i, -i FROM generate_series(1, " + ROWS + ") i",
          "ANALYZE " + TABLE);
      out.printf(
          "%n%-24s %10s %10s %9s  %s%n", "median, us", "postgres", "cold", "overhead", "by round");
      report(out, "point SELECT, prepared", this::preparedSelect);
      report(out, "point SELECT, literal", this::literalSelect);
      report(out, "INSERT, prepared", this::preparedInsert);
      report(out, "INSERT, literal", c -> Sql.execute(c, INSERT + ++lastInserted + ")"));
      try (Connection plain = database.plain()) {
        verify(Sql.value(plain, "SELECT COUNT(*) FROM " + TABLE).equals("" + lastInserted));
      }
    } finally {
      database.execute("DROP TABLE " + TABLE);
    }
  }

  private void report(PrintWriter out, String name, Operation operation) throws SQLException {
    List<Round> timed = new ArrayList<>();
    for (int i = -WARM_UP_ROUNDS; i < rounds; i++) {
      Round round = round(operation);
      if (i >= 0) {
        timed.add(round);
      }
    }
    List<Double> percents =
        timed.stream().map(round -> 100 * (round.connex() / round.plain() - 1)).sorted().toList();
    out.printf(
        Locale.ROOT,
        "%-24s %10.1f %10.1f %+8.1f%%  %+.1f%% to %+.1f%%%n",
        name,
        Averages.median(timed.stream().map(Round::plain).toList()),
        Averages.median(timed.stream().map(Round::connex).toList()),
        Averages.median(percents),
        percents.get(0),
        percents.get(percents.size() - 1));
    out.flush();
  }

  private Round round(Operation operation) throws SQLException {
    List<Double> plainMicros = new ArrayList<>();
    List<Double> connexMicros = new ArrayList<>();
    try (Connection connex = database.connex(Contender.COLD.connexSettings())) {
      Connection plain = connex.unwrap(PgConnection.class);
      for (int i = 0; i < statementsPerRound; i++) {
        plainMicros.add(micros(operation, plain));
        connexMicros.add(micros(operation, connex));
      }
    }
    return new Round(Averages.median(plainMicros), Averages.median(connexMicros));
  }

  private static double micros(Operation operation, Connection connection) throws SQLException {
    long start = System.nanoTime();
    operation.run(connection);
    return (System.nanoTime() - start) / 1e3;
  }

  /** Prepares each time, as frameworks do, so that the cost of preparing counts too. */
  private void preparedSelect(Connection connection) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(SELECT + "?")) {
      statement.setInt(1, nextKey());
      verifyAmount(statement.executeQuery());
    }
  }

  private void literalSelect(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      verifyAmount(statement.executeQuery(SELECT + nextKey()));
    }
  }

  private void preparedInsert(Connection connection) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(INSERT + "?)")) {
      statement.setInt(1, ++lastInserted);
      verify(statement.executeUpdate() == 1);
    }
  }

  private int nextKey() {
    lastSelected = lastSelected % ROWS + 1;
    return lastSelected;
  }

  private void verifyAmount(ResultSet result) throws SQLException {
    try (result) {
      verify(result.next() && result.getInt(1) == -lastSelected && !result.next());
    }
  }

  private static void verify(boolean isRight) throws SQLException {
    if (!isRight) {
      throw new SQLException("A statement on " + TABLE + " gave a wrong result");
    }
  }
}
