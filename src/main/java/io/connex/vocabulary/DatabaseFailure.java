package io.connex.vocabulary;

import io.connex.algebra.Declined;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Carries a database's error through code that does not speak JDBC. */
public final class DatabaseFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SQLException error;

  private final @Nullable Declined reason;

  public DatabaseFailure(SQLException error) {
    this(error, null);
  }

  private DatabaseFailure(SQLException error, @Nullable Declined reason) {
    super(error.getMessage(), error);
    this.error = error;
    this.reason = reason;
  }

  /** The same error as the answer to a question. It still ends the attempt, as any error does. */
  DatabaseFailure meaning(Declined answer) {
    return new DatabaseFailure(error, answer);
  }

  /** What the error says of the statement, if it was the answer to a question. */
  public @Nullable Declined reason() {
    return reason;
  }

  public SQLException error() {
    return error;
  }
}
