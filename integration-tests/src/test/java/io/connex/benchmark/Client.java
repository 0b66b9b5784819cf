package io.connex.benchmark;

import io.connex.it.support.Sql;
import io.connex.it.support.SqlErrors;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A connection on one route, which times calls, stops them at a limit and checks their answers. */
final class Client implements AutoCloseable {
  private final Route route;
  private final Connection connection;
  private final Endpoint endpoint;
  private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1);
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  Client(Route route, Connection connection, Endpoint endpoint) {
    this.route = route;
    this.connection = connection;
    this.endpoint = endpoint;
    timer.prestartCoreThread();
  }

  Timing run(Call call, double limitMillis) throws SQLException {
    long limit = (long) Math.ceil(limitMillis);
    if (route == Route.PLAIN) {
      Sql.execute(connection, "SET statement_timeout = " + limit);
    }
    Integer parameter = call.parameter();
    if (parameter == null) {
      try (Statement statement = connection.createStatement()) {
        return time(call, statement, limit);
      }
    }
    PreparedStatement statement = prepared.get(call.sql());
    if (statement == null) {
      statement = connection.prepareStatement(call.sql());
      prepared.put(call.sql(), statement);
    }
    statement.setInt(1, parameter);
    return time(call, statement, limit);
  }

  private Timing time(Call call, Statement statement, long limit) {
    // Connex works outside the server too, and a time-out of the caller's might change its choice.
    Callable<Void> cancel =
        () -> {
          if (route != Route.PLAIN) {
            statement.cancel();
          }
          return null;
        };
    long tripsBefore = endpoint.relay().trips();
    long start = System.nanoTime();
    Future<Void> overdue = timer.schedule(cancel, limit, TimeUnit.MILLISECONDS);
    try (ResultSet result =
        call.parameter() == null
            ? statement.executeQuery(call.sql())
            : ((PreparedStatement) statement).executeQuery()) {
      Rows answer = Rows.read(result);
      double millis = (System.nanoTime() - start) / 1e6;
      long trips = endpoint.relay().trips() - tripsBefore;
      overdue.cancel(false);
      return new Timing(endpoint.check(route, call, answer), millis, 0, trips);
    } catch (SQLException e) {
      return failure(e, (System.nanoTime() - start) / 1e6, limit);
    } finally {
      overdue.cancel(false);
      // A cancel that is under way must not reach the next run.
      CompletableFuture.runAsync(timer::purge, timer).join();
    }
  }

  private Timing failure(SQLException e, double millis, long limit) {
    if (SqlErrors.CANCELLED.equals(e.getSQLState()) && millis >= limit * 0.99) {
      return Timing.atLeast((double) limit);
    }
    if (route != Route.AUTO && SqlErrors.isDeclined(e)) {
      return new Timing(Status.DECLINED, 0, 0, 0);
    }
    endpoint.faults().accept(route + " failed: " + SqlErrors.describe(e));
    return new Timing(Status.FAILED, 0, 0, 0);
  }

  @Override
  public void close() throws SQLException {
    timer.shutdownNow();
    connection.close();
  }
}
