package io.connex.source;

import io.connex.algebra.Declined;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ServiceLoader;

/** Support for one database product, found by {@link ServiceLoader}. */
public interface Dialect {
  /** As {@link java.sql.DatabaseMetaData#getDatabaseProductName} gives it. */
  String productName();

  /** Throws {@link Declined} for a version or mode that is not supported. */
  Database attach(Connection connection) throws SQLException;
}
