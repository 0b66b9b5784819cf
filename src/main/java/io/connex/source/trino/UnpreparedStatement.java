package io.connex.source.trino;

import io.connex.source.generic.Forwarder;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A statement of Connex's own, which is really prepared only if it has parameters. The driver takes
 * two more queries to prepare and to close one, and meanwhile repeats its text in an HTTP header of
 * every request.
 */
final class UnpreparedStatement extends Forwarder {
  private final Connection connection;
  private final String sql;
  private final List<Call> bindings = new ArrayList<>();

  /** Another thread reads this to cancel. */
  private volatile Statement statement;

  private UnpreparedStatement(Connection connection, String sql) throws SQLException {
    this.connection = connection;
    this.sql = sql;
    this.statement = connection.createStatement();
  }

  /** A view of the connection that prepares such statements. */
  static Connection on(Connection vendor) {
    return new Forwarder() {
      @Override
      protected @Nullable Object answer(Call call) throws Throwable {
        if (!call.name().equals("prepareStatement")) {
          return call.on(vendor);
        }
        String sql = (String) Objects.requireNonNull(call.arguments().get(0));
        return new UnpreparedStatement(vendor, sql).as(PreparedStatement.class);
      }
    }.as(Connection.class);
  }

  @Override
  protected @Nullable Object answer(Call call) throws Throwable {
    if (call.method().getDeclaringClass() != PreparedStatement.class) {
      return call.on(statement);
    }
    if (call.name().startsWith("set")) {
      bindings.add(call);
      return null;
    }
    return switch (call.name()) {
      case "executeQuery" -> FirstRow.await(run(sql));
      case "getMetaData" -> describe();
      default ->
          throw new UnsupportedOperationException(
              "a statement with its parameters written out lacks a JDBC method: " + call.name());
    };
  }

  /** The driver's own description takes each parameter for NULL, and differs from a result's. */
  private ResultSetMetaData describe() throws Throwable {
    try (ResultSet rows = run("SELECT * FROM (" + sql + "\n) LIMIT 0")) {
      // Closing it unread would count as a cancelled query.
      rows.next();
      return rows.getMetaData();
    }
  }

  /** Trino finds no values for the parameters of a prepared EXPLAIN. */
  private String explainWithValues(String explain) {
    return "%sEXECUTE IMMEDIATE %s USING %s"
        .formatted(
            TrinoPlans.EXPLAIN,
            Literals.text(explain.substring(TrinoPlans.EXPLAIN.length())),
            bindings.stream()
                .map(
                    set ->
                        Literals.of(set.name().equals("setNull") ? null : set.arguments().get(1)))
                .collect(Collectors.joining(", ")));
  }

  private ResultSet run(String query) throws Throwable {
    if (bindings.isEmpty()) {
      return statement.executeQuery(query);
    }
    if (query.startsWith(TrinoPlans.EXPLAIN)) {
      return statement.executeQuery(explainWithValues(query));
    }
    try (Statement earlier = statement) {
      statement = connection.prepareStatement(query);
      statement.setMaxRows(earlier.getMaxRows());
    }
    for (Call binding : bindings) {
      binding.on(statement);
    }
    return ((PreparedStatement) statement).executeQuery();
  }
}
