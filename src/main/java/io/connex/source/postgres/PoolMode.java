package io.connex.source.postgres;

import io.connex.source.Logins;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.QueryExecutor;

/**
 * Finds out whether a pooler allows transactions. One in statement mode closes the connection at
 * BEGIN, and nothing short of that shows its mode, so Connex tries once on a connection of its own.
 */
final class PoolMode {
  /** The pool may have no backend to spare for as long as the caller holds one. */
  private static final int PATIENCE_MILLIS = 1000;

  private static final Map<String, Boolean> ALLOWS_TRANSACTIONS = new ConcurrentHashMap<>();

  private PoolMode() {}

  /** False also where Connex cannot tell. */
  static boolean allowsTransactions(BaseConnection driver, Connection vendor) {
    String pool = poolOf(driver);
    Boolean allows = ALLOWS_TRANSACTIONS.get(pool);
    if (allows == null) {
      Optional<Logins.Login> login = Logins.of(vendor);
      if (login.isEmpty()) {
        return false;
      }
      allows = survivesBegin(login.get(), pool);
      ALLOWS_TRANSACTIONS.put(pool, allows);
    }
    return allows;
  }

  /** For when BEGIN has cost a connection after all, since a pooler's mode can be changed. */
  static void forget(BaseConnection driver) {
    ALLOWS_TRANSACTIONS.remove(poolOf(driver));
  }

  private static boolean survivesBegin(Logins.Login login, String pool) {
    try (Connection trial = login.open();
        Statement statement = trial.createStatement()) {
      trial.setNetworkTimeout(Runnable::run, PATIENCE_MILLIS);
      statement.execute("BEGIN");
      statement.execute("ROLLBACK");
      // A URL may name several hosts.
      return poolOf(trial.unwrap(BaseConnection.class)).equals(pool);
    } catch (SQLException refused) {
      return false;
    }
  }

  private static String poolOf(BaseConnection driver) {
    QueryExecutor link = driver.getQueryExecutor();
    return link.getHostSpec() + "/" + link.getDatabase() + "?" + link.getUser();
  }
}
