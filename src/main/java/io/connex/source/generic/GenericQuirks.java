package io.connex.source.generic;

import static io.connex.source.generic.DialectGuard.ask;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.dialect.Dialect;
import io.connex.dialect.Types;
import io.connex.source.Cancellation;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;

/** Applies a dialect's limit on a statement's length, and its ways to describe and stop a query. */
final class GenericQuirks implements SqlExecutor.DriverQuirks {
  private final long longest;
  private final BindingProbe probe;
  private final Types types;
  private final Cancellation cancellation;
  private final boolean mayStop;
  private boolean runsToDescribe;

  GenericQuirks(Dialect dialect, SqlExecutor executor) {
    this.longest = dialect.longestStatement();
    this.probe = new BindingProbe(executor);
    this.types = ask(() -> dialect.types(probe));
    this.cancellation = executor.cancellation();
    this.mayStop =
        dialect instanceof Stoppable stoppable
            && ask(() -> stoppable.tryScope(executor)).isPresent();
  }

  /** A deadline may have been set before the dialect saw that a setting rules it out. */
  @Override
  public void interrupt(Statement statement) throws SQLException {
    if (mayStop || cancellation.cause() != null) {
      statement.cancel();
    }
  }

  @Override
  public SqlText rewrite(SqlText text) {
    if (longest < Long.MAX_VALUE && bytesOf(text) > longest) {
      throw new Declined(
          Code.RESOURCE, "a statement would be longer than the database takes", longest + " bytes");
    }
    return text;
  }

  /** At most, in UTF-8, for a driver that writes values into the text and escapes them. */
  private static long bytesOf(SqlText text) {
    long bytes = bytesOf(text.toString());
    for (SqlText.Piece piece : text.pieces()) {
      bytes += piece instanceof SqlText.Value value ? bytesOf(value.object().toString()) + 2 : 0;
    }
    return bytes;
  }

  private static long bytesOf(String text) {
    return text.chars()
        .mapToLong(c -> c > 0x7f ? 3 : c < ' ' || "'\"\\".indexOf(c) >= 0 ? 2 : 1)
        .sum();
  }

  @Override
  public SqlText describable(SqlText query) {
    Optional<String> empty = ask(() -> types.withoutRows(probe.print(query)));
    runsToDescribe = empty.isPresent();
    return empty.map(probe::parse).orElse(query);
  }

  @Override
  public ResultSetMetaData describe(PreparedStatement statement) throws SQLException {
    return runsToDescribe ? statement.executeQuery().getMetaData() : statement.getMetaData();
  }
}
