package io.connex.it.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.connex.it.support.Explanation;
import io.connex.it.support.Sql;
import io.connex.it.support.Vendor;
import io.connex.it.support.Workload;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Makes a test of each workload query on each route. */
public final class WorkloadTests {
  /** Opens a connection with a setting such as {@code connex.route=memory}. */
  public interface Connector {
    Connection connect(String setting) throws SQLException;
  }

  /** Runs a query and asserts its rows. */
  public interface RowCheck {
    void check(Connection connex, Workload.Entry entry) throws IOException, SQLException;
  }

  private WorkloadTests() {}

  public static Stream<DynamicTest> of(
      Vendor vendor, List<Workload.Entry> queries, Connector connector, RowCheck rows) {
    assertThat(queries).isNotEmpty();
    return vendor.routes().stream()
        .flatMap(
            route ->
                queries.stream()
                    .map(
                        entry ->
                            dynamicTest(
                                route + " " + entry, () -> run(entry, route, connector, rows))));
  }

  /** Build reports show no names of dynamic tests, so the message says which one failed. */
  private static void run(Workload.Entry entry, String route, Connector connector, RowCheck rows)
      throws IOException {
    try (Connection connex = connector.connect("connex.route=" + route)) {
      Sql.execute(connex, "SET TIME ZONE 'UTC'");
      // First, because the database alone would take minutes over some of these.
      Explanation explanation = Explanation.of(connex, entry.sql());
      explanation.assertRoute(route);
      assumeTrue(
          !route.equals("pushdown")
              || explanation.width().equals("1")
              || Boolean.getBoolean("large"),
          "a wide plan may take minutes in the database, so it runs only under -Dlarge=true");
      rows.check(connex, entry);
    } catch (SQLException | AssertionError failure) {
      throw new AssertionError(entry + " by " + route + "\n" + failure.getMessage(), failure);
    }
  }
}
