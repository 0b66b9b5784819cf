package io.connex.source;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.algebra.Declined;
import io.connex.source.registry.Databases;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An old server or driver is declined by what it says of itself, before any statement. */
class OldVersionsTest {
  @ParameterizedTest
  @CsvSource({
    "PostgreSQL, 12.9 (Debian 12.9-1), 42.7.3, found 12.9 (Debian 12.9-1), needs 13 or",
    "PostgreSQL, 19beta1, 42.1.4, found 42.1.4, needs 42.2.0 or",
    "H2, 1.4.200 (2019-10-14), 2.3.232 (2024-08-11), found 1.4.200, needs 2.0 or",
    "H2, 2.3.232 (2024-08-11), 1.4.200 (2019-10-14), found 1.4.200, needs 2.0 or",
    "Trino, 476, 417, found 417, needs 418 or"
  })
  void namesBothVersions(String product, String server, String driver, String found, String needs) {
    DatabaseMetaData metadata =
        answering(
            DatabaseMetaData.class,
            Map.of(
                "getDatabaseProductName", product,
                "getDatabaseProductVersion", server,
                "getDriverVersion", driver));
    Connection connection = answering(Connection.class, Map.of("getMetaData", metadata));
    SqlExecutor executor = new SqlExecutor(connection, Parameters.NONE, new Cancellation());
    assertThatThrownBy(() -> Databases.databaseOf(connection).open(executor))
        .isInstanceOf(Declined.class)
        .hasMessageContainingAll(found, needs);
  }

  private static <T> T answering(Class<T> type, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            OldVersionsTest.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answers.get(method.getName())));
  }
}
