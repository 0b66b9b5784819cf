package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.dialect.Pushdown;
import io.connex.source.CatalogFacts;
import io.connex.source.Database;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.Array;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One connection to H2. */
final class H2Database implements Database {
  private final Connection connection;
  private H2Settings settings;
  private boolean mayStop;

  H2Database(Connection connection, boolean mayStop) throws SQLException {
    this.mayStop = mayStop;
    this.connection = connection;
    this.settings = H2Settings.of(connection);
  }

  @Override
  public Syntax syntax() {
    return settings.syntax();
  }

  @Override
  public Semantics semantics() {
    return H2Semantics.INSTANCE;
  }

  @Override
  public Pushdown pushdown() {
    return new H2Pushdown();
  }

  /** Any connection may change the mode at any time, so it is read again before real work. */
  @Override
  public Session open(SqlExecutor executor) throws SQLException {
    H2Settings assumed = settings;
    settings = H2Settings.of(connection);
    if (!settings.equals(assumed)) {
      throw new Declined("H2's mode or collation has just changed");
    }
    return new H2Session(embedded().map(executor::with).orElse(executor), settings);
  }

  @Override
  public Optional<TryScope> tryScope(SqlExecutor executor) throws SQLException {
    return embedded().map(TryScope.class::cast);
  }

  private Optional<H2TryScope> embedded() throws SQLException {
    try {
      return mayStop ? H2TryScope.of(connection) : Optional.empty();
    } catch (LinkageError hidden) {
      // H2 is in a class loader that Connex cannot see.
      mayStop = false;
      return Optional.empty();
    }
  }

  @Override
  public CatalogFacts factsOf(Set<TableName> tables, Set<String> functions, SqlExecutor executor) {
    return H2Facts.read(tables, functions, syntax(), executor);
  }

  @Override
  public SqlText lines(String label, List<String> lines) {
    return SqlText.of(
        "SELECT * FROM UNNEST(CAST(",
        SqlText.Value.texts(lines),
        " AS VARCHAR ARRAY)) cx_lines(" + SqlText.quote(label) + ")");
  }

  @Override
  public Array copyOf(Array array) throws SQLException {
    return array.getArray() instanceof Object[] elements
        ? connection.createArrayOf(array.getBaseTypeName(), elements)
        : array;
  }
}
