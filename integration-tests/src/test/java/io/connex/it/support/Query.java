package io.connex.it.support;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;

/**
 * A query and how to run it.
 *
 * @param parameters bound to a PreparedStatement; with none, a plain Statement runs the text
 */
public record Query(
    String sql, List<Object> parameters, Tolerances tolerances, LooseMetadata metadata) {
  /** Turns a hang into a failure. */
  private static final int TIMEOUT_SECONDS = 120;

  public Query(String sql, List<Object> parameters, Tolerances tolerances) {
    this(sql, parameters, tolerances, LooseMetadata.NONE);
  }

  /** With what a database's gaps leave open in its metadata. */
  public Query on(Vendor vendor) {
    return new Query(sql, parameters, tolerances, LooseMetadata.of(vendor.gaps(), sql));
  }

  public static Query of(String sql, Object... parameters) {
    return new Query(sql, Arrays.asList(parameters), Tolerances.ofSumsIn(sql));
  }

  public Query withSql(String otherSql) {
    return new Query(otherSql, parameters, tolerances, metadata);
  }

  public Answer run(Connection connection) throws SQLException {
    return run(connection, TIMEOUT_SECONDS);
  }

  public Answer run(Connection connection, int timeoutSeconds) throws SQLException {
    if (parameters.isEmpty()) {
      try (Statement statement = connection.createStatement()) {
        statement.setQueryTimeout(timeoutSeconds);
        try (ResultSet rows = statement.executeQuery(sql)) {
          return Answer.read(rows);
        }
      }
    }
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setQueryTimeout(timeoutSeconds);
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      try (ResultSet rows = statement.executeQuery()) {
        return Answer.read(rows);
      }
    }
  }
}
