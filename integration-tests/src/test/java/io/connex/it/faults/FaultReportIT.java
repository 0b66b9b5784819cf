package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.ConnexDataSource;
import io.connex.FaultWatch;
import io.connex.it.support.Command;
import io.connex.it.support.Jvm;
import io.connex.it.support.Sql;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Connex recovers from a fault of its own and reports it. A wrapper around H2 provokes the faults.
 */
class FaultReportIT {
  private static final String QUERY = "SELECT COUNT(*) FROM t a JOIN t b ON a.k = b.k";
  private static final String MESSAGE = "provoked";
  private static final AtomicInteger RUNS = new AtomicInteger();

  enum Fault {
    CRASH,
    REFUSAL;

    Exception create() {
      return this == CRASH ? new NullPointerException(MESSAGE) : new SQLException(MESSAGE, "42000");
    }
  }

  @ParameterizedTest
  @EnumSource
  void autoStillGivesTheDatabasesAnswer(Fault fault) throws SQLException {
    assertThat(ask(fault, "auto")).isEqualTo("1000000");
    assertReported(fault);
  }

  @ParameterizedTest
  @CsvSource({
    "CRASH, memory, XX000",
    "CRASH, pushdown, XX000",
    "REFUSAL, memory, 0A000",
    "REFUSAL, pushdown, 0A000"
  })
  void aForcedRouteFails(Fault fault, String route, String state) {
    assertThatThrownBy(() -> ask(fault, route))
        .hasMessageContaining(MESSAGE)
        .extracting("SQLState")
        .isEqualTo(state);
    assertReported(fault);
  }

  @Test
  void aFaultThatNobodyTakesFailsItsTest() throws SQLException {
    ask(Fault.CRASH, "auto");
    assertThatThrownBy(() -> new FaultWatch().afterEach(null))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(MESSAGE);
  }

  /** Only a crash is a warning, which the JDK prints by default. */
  @ParameterizedTest
  @CsvSource({"CRASH, true", "REFUSAL, false"})
  void aFaultInAChildJvmIsReportedHere(Fault fault, boolean printed, @TempDir Path temporary)
      throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("with space"));
    Command.Result result =
        Command.run(folder, Jvm.command(List.of(), FaultReportIT.class, List.of(fault.name())));
    assertThat(result.out()).isEqualTo("1000000");
    assertThat(result.err().contains(MESSAGE)).as(result.err()).isEqualTo(printed);
    assertThat(FaultWatch.take()).singleElement().asString().contains(fault.create().toString());
  }

  /** Takes the name of a fault. */
  public static void main(String[] arguments) throws SQLException {
    System.out.print(ask(Fault.valueOf(arguments[0]), "auto"));
  }

  private static void assertReported(Fault fault) {
    assertThat(FaultWatch.take())
        .isNotEmpty()
        .allSatisfy(taken -> assertThat(taken).hasStackTraceContaining(fault.create().toString()));
  }

  private static String ask(Fault fault, String route) throws SQLException {
    JdbcDataSource h2 = new JdbcDataSource();
    h2.setURL("jdbc:h2:mem:");
    Properties settings = new Properties();
    settings.setProperty("connex.route", route);
    // H2 would answer within a deadline, before Connex has met the fault.
    settings.setProperty("connex.deadlines", "off");
    DataSource source = failing(DataSource.class, h2, fault);
    try (Connection connex = new ConnexDataSource(source, settings).getConnection()) {
      Sql.execute(connex, "CREATE TABLE t AS SELECT 1 k FROM SYSTEM_RANGE(1, 1000)", "ANALYZE");
      // Under auto, a text that has met a fault passes through for a while.
      return Sql.value(connex, QUERY + " /* " + RUNS.incrementAndGet() + " */");
    }
  }

  /** The target, but failing on SQL in which Connex has given a table an alias of its own. */
  private static <T> T failing(Class<T> type, Object target, Fault fault) {
    return type.cast(
        Proxy.newProxyInstance(
            FaultReportIT.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (arguments != null && arguments[0] instanceof String sql && sql.contains(" cx")) {
                throw fault.create();
              }
              try {
                Object result = method.invoke(target, arguments);
                Class<?> made = method.getReturnType();
                boolean takesSql = made == Connection.class || made == Statement.class;
                return takesSql ? failing(made, result, fault) : result;
              } catch (InvocationTargetException failure) {
                throw failure.getCause();
              }
            }));
  }
}
