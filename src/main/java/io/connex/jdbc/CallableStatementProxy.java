package io.connex.jdbc;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.CallableStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * A callable statement, which always passes through. What it adds to a prepared statement goes to
 * the vendor by reflection, which costs nothing beside a call's round trip.
 */
final class CallableStatementProxy extends PreparedStatementWrapper<CallableStatement>
    implements InvocationHandler {
  private CallableStatementProxy(ConnexConnection connection, CallableStatement vendor) {
    super(connection, vendor);
  }

  static CallableStatement around(CallableStatement vendor, ConnexConnection connection) {
    CallableStatementProxy handler = new CallableStatementProxy(connection, vendor);
    Class<?>[] types = {CallableStatement.class};
    CallableStatement proxy =
        (CallableStatement)
            Proxy.newProxyInstance(CallableStatementProxy.class.getClassLoader(), types, handler);
    handler.presentAs(proxy);
    return proxy;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
      throws SQLException {
    if (method.getName().equals("equals")) {
      return proxy == arguments[0];
    }
    if (method.getName().equals("unwrap") && ((Class<?>) arguments[0]).isInstance(proxy)) {
      return proxy;
    }
    Object target = method.getDeclaringClass() == CallableStatement.class ? vendor : this;
    return forward(target, method, arguments);
  }
}
