package io.connex.jdbc;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.NullUnmarked;

/** A prepared statement that always passes through. */
@NullUnmarked
class PreparedStatementWrapper<S extends PreparedStatement> extends ForwardingPreparedStatement<S> {
  PreparedStatementWrapper(ConnexConnection connection, S vendor) {
    super(connection, vendor);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return results.wrap(passThrough(vendor::executeQuery));
  }

  @Override
  public int executeUpdate() throws SQLException {
    return passThrough(vendor::executeUpdate);
  }

  @Override
  public boolean execute() throws SQLException {
    return passThrough(vendor::execute);
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return passThrough(vendor::executeLargeUpdate);
  }
}
