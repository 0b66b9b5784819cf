package io.connex.source.postgres;

import io.connex.dialect.Probe.Reader;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;
import org.postgresql.jdbc.PgConnection;

/**
 * A queue of statements that go to the server in one round trip, as the parts of one prepared
 * statement. They run in order, and the first error skips the rest.
 */
final class Pipeline {

  /** The most values that every supported driver binds in one statement. */
  static final int MAX_BOUND = Short.MAX_VALUE;

  /**
   * The driver reads nothing until it has written all. So what follows the first statement must fit
   * the socket's buffers, or both sides could wait to write for ever.
   */
  private static final int MAX_TRAILING_CHARACTERS = 1 << 15;

  private final BaseConnection driver;
  private final SqlExecutor executor;
  private final RoundTripTime roundTrip;
  private final Deque<Pending<?>> queue = new ArrayDeque<>();

  /** A statement in the queue. Asking for its answer sends the queue. */
  final class Pending<T> implements Supplier<T> {
    private final SqlText sql;
    private final @Nullable Reader<ResultSet, T> reader;
    private final boolean fixed;
    private boolean succeeded;
    private @Nullable T answer;

    private Pending(SqlText sql, @Nullable Reader<ResultSet, T> reader, boolean fixed) {
      this.sql = executor.quirks().rewrite(sql);
      this.reader = reader;
      this.fixed = fixed;
    }

    /** Whether it has been sent, in a round trip that had no error. */
    boolean succeeded() {
      return succeeded;
    }

    @Override
    public T get() {
      return SqlExecutor.unchecked(
          () -> {
            if (!succeeded) {
              flush();
            }
            return Objects.requireNonNull(answer);
          });
    }

    private void read(ResultSet rows) throws SQLException {
      answer = Objects.requireNonNull(reader).read(rows);
    }
  }

  Pipeline(BaseConnection driver, SqlExecutor executor, RoundTripTime roundTrip) {
    this.driver = driver;
    this.executor = executor;
    this.roundTrip = roundTrip;
  }

  /** Queues statements that give no rows. */
  Pending<?> command(String sql) {
    return add(new Pending<>(SqlText.of(sql), null, false));
  }

  /** Queues a query that the server must not keep. The reader gets all its rows. */
  <T> Pending<T> query(SqlText sql, Reader<ResultSet, T> reader) {
    return add(new Pending<>(sql, reader, false));
  }

  /** Queues a fixed query. A round trip with no other kind may become a named statement. */
  <T> Pending<T> fixedQuery(SqlText sql, Reader<ResultSet, T> reader) {
    return add(new Pending<>(sql, reader, true));
  }

  private <T> Pending<T> add(Pending<T> pending) {
    queue.add(pending);
    return pending;
  }

  /** Forgets what has not been sent. */
  void clear() {
    queue.clear();
  }

  /** Sends all that is queued. */
  void flush() throws SQLException {
    while (!queue.isEmpty()) {
      List<Pending<?>> trip = nextTrip();
      List<Pending<?>> later = takeAll();
      SqlText sql = textOf(trip);
      try (PreparedStatement statement =
          trip.stream().allMatch(part -> part.fixed)
              ? executor.prepareFixed(sql, this::prepare)
              : executor.prepare(sql, this::prepare)) {
        send(trip, statement);
      }
      queue.addAll(later);
    }
  }

  /**
   * Runs a query ahead of all that is queued, on a statement that stays open for its rows to be
   * read. Whatever does not fit the same round trip stays in the queue.
   */
  ResultSet runFirst(SqlText query, SqlExecutor.Preparer preparer) throws SQLException {
    Pending<ResultSet> first = new Pending<>(query, rows -> rows, false);
    queue.addFirst(first);
    // Under prepareThreshold=-1 the driver describes all parts first, and mixes up their columns.
    boolean alone = driver.unwrap(PgConnection.class).getForceBinary();
    List<Pending<?>> trip = alone ? List.of(queue.remove()) : nextTrip();
    List<Pending<?>> later = takeAll();
    send(trip, executor.prepare(textOf(trip), preparer));
    queue.addAll(later);
    return first.get();
  }

  /** The executor sends the queue before any statement, and after an error the rest is void. */
  private List<Pending<?>> takeAll() {
    List<Pending<?>> all = List.copyOf(queue);
    queue.clear();
    return all;
  }

  private List<Pending<?>> nextTrip() {
    List<Pending<?>> trip = new ArrayList<>(List.of(queue.remove()));
    long bound = boundIn(trip.get(0).sql);
    long characters = 0;
    for (Pending<?> next : queue) {
      bound += boundIn(next.sql);
      characters += next.sql.toString().length();
      characters += next.sql.values().mapToLong(String::length).sum();
      if (bound > MAX_BOUND || characters > MAX_TRAILING_CHARACTERS) {
        break;
      }
      trip.add(next);
    }
    trip.stream().skip(1).forEach(taken -> queue.remove());
    return trip;
  }

  private static long boundIn(SqlText sql) {
    return sql.pieces().stream()
        .filter(piece -> piece instanceof SqlText.Value || piece instanceof SqlText.Parameter)
        .count();
  }

  private static SqlText textOf(List<Pending<?>> trip) {
    return SqlText.join("\n;", trip.stream().map(part -> part.sql).toList());
  }

  /** Under prepareThreshold=-1 the driver would parse every part before it ran the first. */
  private PreparedStatement prepare(String sql) throws SQLException {
    PgConnection connection = driver.unwrap(PgConnection.class);
    boolean forcesBinary = connection.getForceBinary();
    connection.setForceBinary(false);
    try {
      PreparedStatement statement = executor.connection().prepareStatement(sql);
      statement.setFetchSize(0);
      return statement;
    } finally {
      connection.setForceBinary(forcesBinary);
    }
  }

  private void send(List<Pending<?>> trip, PreparedStatement statement) throws SQLException {
    long start = System.nanoTime();
    boolean atRows = executor.cancellation().during(driver::cancelQuery, statement::execute);
    roundTrip.record(System.nanoTime() - start);
    trip.forEach(part -> part.succeeded = true);
    for (Pending<?> part : trip) {
      if (part.reader != null) {
        while (!atRows && statement.getUpdateCount() != -1) {
          atRows = statement.getMoreResults(Statement.KEEP_CURRENT_RESULT);
        }
        part.read(statement.getResultSet());
        atRows = statement.getMoreResults(Statement.KEEP_CURRENT_RESULT);
      }
    }
  }
}
