package io.connex.catalog;

import java.sql.SQLException;

/** Carries a database's error through code that does not speak JDBC. */
public final class DatabaseFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SQLException error;

  public DatabaseFailure(SQLException error) {
    super(error.getMessage(), error);
    this.error = error;
  }

  public SQLException error() {
    return error;
  }
}
