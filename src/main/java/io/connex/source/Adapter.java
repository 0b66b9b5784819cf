package io.connex.source;

import io.connex.algebra.Declined;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ServiceLoader;

/**
 * A database product with a source of its own, found by {@link ServiceLoader}. The others are only
 * described, by an {@link io.connex.dialect.Dialect}.
 */
public interface Adapter {
  /** As {@link java.sql.DatabaseMetaData#getDatabaseProductName} gives it. */
  String productName();

  /** Refuses a version or mode that is not supported, by {@link Declined} or as a dialect does. */
  Database attach(Connection connection) throws SQLException;
}
