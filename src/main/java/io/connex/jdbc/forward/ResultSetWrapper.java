package io.connex.jdbc.forward;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** The vendor's rows, leading back to Connex's statement. */
public class ResultSetWrapper extends ForwardingResultSet {
  private final @Nullable Statement statement;

  public ResultSetWrapper(@Nullable Statement statement, ResultSet vendor) {
    super(vendor);
    this.statement = statement;
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    // The vendor decides whether a closed result may still be asked.
    vendor.getStatement();
    return statement;
  }
}
