package io.connex.source;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/** Opens another connection like one that Connex's driver has opened. */
public final class Logins {
  private static final Map<Connection, Login> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Opens a connection through the vendor's driver. */
  @FunctionalInterface
  public interface Login {
    Connection open() throws SQLException;
  }

  private Logins() {}

  /** Opens a connection, and remembers how for as long as it is in use. */
  public static Connection open(Login login) throws SQLException {
    Connection connection = login.open();
    KNOWN.put(connection, login);
    return connection;
  }

  /** Empty for a connection from somebody else's data source. */
  public static Optional<Login> of(Connection vendor) {
    return Optional.ofNullable(KNOWN.get(vendor));
  }
}
