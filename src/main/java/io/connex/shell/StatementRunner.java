package io.connex.shell;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;

/** Runs statements on one connection and prints all that they return. */
final class StatementRunner implements AutoCloseable {
  private final Statement statement;
  private final ResultPrinter printer;
  private final Terminal terminal;

  /** Without this, the database would go on with a query after Ctrl-C. */
  private final Thread cancelOnExit = new Thread(this::cancel, "connex-cancel");

  StatementRunner(Connection connection, ResultPrinter printer, Terminal terminal)
      throws SQLException {
    this.statement = connection.createStatement();
    this.printer = printer;
    this.terminal = terminal;
    Runtime.getRuntime().addShutdownHook(cancelOnExit);
  }

  void run(ScriptStatement next) throws ShellException, IOException {
    try {
      boolean hasRows = statement.execute(next.sql());
      for (SQLWarning w = statement.getWarnings(); w != null; w = w.getNextWarning()) {
        terminal.report(next.location() + ": notice: " + w.getMessage());
      }
      while (hasRows || statement.getUpdateCount() != -1) {
        if (hasRows) {
          try (ResultSet rows = statement.getResultSet()) {
            printer.printRows(new TextRows(rows));
          }
        } else {
          printer.printUpdateCount(statement.getUpdateCount());
        }
        hasRows = statement.getMoreResults();
      }
    } catch (SQLException e) {
      throw new ShellException(next.location() + ": " + ShellException.describe(e), e);
    } finally {
      terminal.out().flush();
    }
  }

  private void cancel() {
    try {
      statement.cancel();
    } catch (SQLException e) {
      terminal.report("the query may still be running: " + ShellException.describe(e));
    }
  }

  @Override
  public void close() throws SQLException {
    try (statement) {
      Runtime.getRuntime().removeShutdownHook(cancelOnExit);
    } catch (IllegalStateException exiting) {
      // Ctrl-C: the hook is running already.
    }
  }
}
