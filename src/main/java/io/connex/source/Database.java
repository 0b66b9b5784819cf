package io.connex.source;

import io.connex.algebra.Declined;
import io.connex.dialect.Pushdown;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.Array;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The database behind one of the caller's connections. */
public interface Database {
  Syntax syntax() throws SQLException;

  Semantics semantics();

  /** Throws {@link Declined} if plans cannot run in this database. */
  default Pushdown pushdown() {
    throw new Declined("the dialect has no rules for the pushdown route");
  }

  /** Starts the work for one statement, or throws {@link Declined} if the connection is not fit. */
  Session open(SqlExecutor executor) throws SQLException;

  /** The same for a session that may use, and add to, what earlier ones have learnt. */
  default Session open(SqlExecutor executor, MetadataCache metadata) throws SQLException {
    return open(executor);
  }

  /** The least time that a round trip on this connection has taken; 0 if that is unknown. */
  default long roundTripNanos() {
    return 0;
  }

  /** A query whose one text column has these lines. */
  SqlText lines(String label, List<String> lines);

  /** An array parameter that can still be set once the caller has freed its own. */
  default Array copyOf(Array array) throws SQLException {
    return array;
  }

  /**
   * An executor for a statement that runs outside any session, and must leave nothing on the
   * server.
   */
  default SqlExecutor oneShot(SqlExecutor executor) {
    return executor;
  }

  /** The fence for a statement that Connex may stop; empty if that could not be undone just now. */
  default Optional<TryScope> tryScope(SqlExecutor executor) throws SQLException {
    return Optional.empty();
  }

  /** Is asked only where there is a {@link #tryScope}, and leaves the connection as it was. */
  default CatalogFacts factsOf(Set<TableName> tables, Set<String> functions, SqlExecutor executor)
      throws SQLException {
    return new CatalogFacts(Map.of(), functions, Set.of(), 0);
  }
}
