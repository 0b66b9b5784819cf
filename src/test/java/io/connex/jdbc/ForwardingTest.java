package io.connex.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.route.Router;
import io.connex.route.common.Request;
import io.connex.route.common.Settings;
import io.connex.route.result.Outcome;
import io.connex.route.run.ConnexRuntime;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Wrapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every JDBC method, default ones included, reaches the same method of the vendor's object. */
class ForwardingTest {
  private record Call(Method method, List<Object> arguments) {}

  private final List<Call> calls = new ArrayList<>();

  private final Connection vendor = spy(Connection.class);
  private final Connection connection =
      new ConnexConnection(
          vendor,
          new Router(vendor, Settings.DEFAULTS, new ConnexRuntime()) {
            @Override
            public boolean mayAnswer(String sql) {
              return sql.equals("routed");
            }

            @Override
            public Outcome route(Request request) {
              return new Outcome.PassThrough(nanos -> {});
            }
          });

  @Test
  void connection() throws Exception {
    assertForwards(Connection.class, connection);
  }

  @Test
  void statement() throws Exception {
    assertForwards(Statement.class, connection.createStatement());
  }

  @Test
  void preparedStatement() throws Exception {
    assertForwards(PreparedStatement.class, connection.prepareStatement("plain"));
  }

  @Test
  void routedPreparedStatement() throws Exception {
    assertForwards(PreparedStatement.class, connection.prepareStatement("routed"));
  }

  @Test
  void callableStatement() throws Exception {
    assertForwards(CallableStatement.class, connection.prepareCall("routed"));
  }

  @Test
  void aCallableStatementIsWhatItsResultsAndUnwrapLeadTo() throws SQLException {
    CallableStatement call = connection.prepareCall("plain");
    assertThat(call.executeQuery().getStatement()).isSameAs(call);
    assertThat(call.unwrap(CallableStatement.class)).isSameAs(call);
    assertThat(call.getConnection()).isSameAs(connection);
    assertThat(call).isEqualTo(call).isNotEqualTo(connection.prepareCall("plain"));
  }

  @Test
  void resultSet() throws Exception {
    assertForwards(ResultSet.class, connection.createStatement().executeQuery("plain"));
  }

  @Test
  void everyPathLeadsBackToTheWrappers() throws SQLException {
    Statement statement = connection.createStatement();
    DatabaseMetaData metadata = connection.getMetaData();
    assertThat(statement.getConnection()).isSameAs(connection);
    assertThat(statement.executeQuery("plain").getStatement()).isSameAs(statement);
    assertThat(statement.getGeneratedKeys().getStatement()).isSameAs(statement);
    assertThat(metadata.getConnection()).isSameAs(connection);
    assertThat(metadata.getSchemas().getStatement().getConnection()).isSameAs(connection);
    assertThat(metadata.unwrap(DatabaseMetaData.class)).isSameAs(metadata);
    assertThat(metadata).isEqualTo(metadata).isNotEqualTo(connection.getMetaData());
  }

  private void assertForwards(Class<?> type, Object wrapper) throws ReflectiveOperationException {
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass() != Wrapper.class) {
        Object[] arguments = new Object[method.getParameterCount()];
        Arrays.setAll(arguments, i -> sample(method.getParameterTypes()[i], i + 1));
        calls.clear();
        method.invoke(wrapper, arguments);
        assertThat(calls).contains(new Call(method, Arrays.asList(arguments)));
      }
    }
  }

  private <T> T spy(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              calls.add(new Call(method, arguments == null ? List.of() : Arrays.asList(arguments)));
              Class<?> result = method.getReturnType();
              if (method.getName().equals("getUpdateCount")) {
                return -1;
              }
              return Wrapper.class.isAssignableFrom(result) ? spy(result) : sample(result, 0);
            }));
  }

  /** Differs by position where the type allows, so that swapped arguments show. */
  private static Object sample(Class<?> type, int position) {
    if (type == int.class) {
      return position;
    } else if (type == String.class) {
      return "text " + position;
    }
    return type.isPrimitive() && type != void.class
        ? Array.get(Array.newInstance(type, 1), 0)
        : null;
  }
}
