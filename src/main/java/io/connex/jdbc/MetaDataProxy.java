package io.connex.jdbc;

import io.connex.jdbc.forward.ResultSetWrapper;
import io.connex.jdbc.forward.VendorWrapper;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * The vendor's database metadata, with every path back to a connection leading to Connex's. It is
 * on no hot path, so one reflective method stands in for nearly two hundred forwarding ones.
 */
final class MetaDataProxy extends VendorWrapper<DatabaseMetaData> implements InvocationHandler {
  private final ConnexConnection connection;

  private MetaDataProxy(DatabaseMetaData vendor, ConnexConnection connection) {
    super(vendor);
    this.connection = connection;
  }

  static DatabaseMetaData around(DatabaseMetaData vendor, ConnexConnection connection) {
    return (DatabaseMetaData)
        Proxy.newProxyInstance(
            MetaDataProxy.class.getClassLoader(),
            new Class<?>[] {DatabaseMetaData.class},
            new MetaDataProxy(vendor, connection));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
      throws SQLException {
    return switch (method.getName()) {
      case "getConnection" -> connection;
      case "equals" -> proxy == arguments[0];
      case "hashCode" -> System.identityHashCode(proxy);
      case "toString" -> "Connex database metadata";
      case "unwrap" ->
          ((Class<?>) arguments[0]).isInstance(proxy) ? proxy : unwrap((Class<?>) arguments[0]);
      case "isWrapperFor" -> isWrapperFor((Class<?>) arguments[0]);
      default ->
          method.getReturnType() == ResultSet.class
              ? wrap((ResultSet) connection.lock.call(() -> forward(vendor, method, arguments)))
              : forward(vendor, method, arguments);
    };
  }

  private @Nullable ResultSet wrap(@Nullable ResultSet rows) throws SQLException {
    if (rows == null) {
      return null;
    }
    Statement statement = rows.getStatement();
    return new ResultSetWrapper(
        statement == null ? null : connection.statement(statement, rows.getConcurrency()), rows);
  }
}
