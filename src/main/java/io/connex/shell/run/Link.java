package io.connex.shell.run;

import io.connex.route.explain.Inspector;
import io.connex.shell.connect.Login;
import io.connex.shell.connect.Target;
import io.connex.shell.script.Lexer;
import io.connex.shell.script.Token;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;

/** The shell's connection, and what goes with it. */
public final class Link implements AutoCloseable {
  final Target target;
  final Connection connection;
  final Inspector inspector;
  private final Schema schema;
  private final String name;

  Link(Login.Opened opened) throws SQLException {
    this.target = opened.target();
    this.connection = opened.connection();
    this.inspector = connection.unwrap(Inspector.class);
    this.schema = new Schema(connection, target.isPostgres());
    String catalog = target.name().isEmpty() ? connection.getCatalog() : null;
    this.name = catalog == null || catalog.isEmpty() ? target.toString() : catalog;
  }

  public Schema schema() {
    return schema;
  }

  /** For the prompt. */
  public String name() {
    return name;
  }

  public String describe() throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    String user = metadata.getUserName();
    // Drivers misreport the numbers by themselves, and MariaDB poses as MySQL 5.5.5.
    String version = metadata.getDatabaseProductVersion();
    return "Connected to %s (%s %s)%s."
        .formatted(
            name,
            version.contains("MariaDB") ? "MariaDB" : metadata.getDatabaseProductName(),
            version.replaceFirst("(?s)^(?:5\\.5\\.5-|v)?(\\d+(?:\\.\\d+)?).*", "$1"),
            user == null || user.isEmpty() ? "" : " as " + user);
  }

  List<Token> tokens(String sql) {
    return Lexer.tokens(sql, target.flavor());
  }

  /** Whether the user has begun one. On PostgreSQL, auto-commit does not tell. */
  public boolean inTransaction() {
    try {
      if (target.isPostgres()) {
        // This changes nothing and asks no server, but is refused in a transaction.
        connection.setReadOnly(connection.isReadOnly());
      }
      return !connection.getAutoCommit();
    } catch (SQLException e) {
      return "25001".equals(e.getSQLState());
    }
  }

  public boolean isLost() {
    try {
      return connection.isClosed();
    } catch (SQLException e) {
      return true;
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
