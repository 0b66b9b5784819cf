package io.connex.it.faults;

import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.SQLException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;

/**
 * Text within the stated limits takes the memory route, and text past them goes to the database.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TextLimitsIT {
  private static final String JOIN = "SELECT COUNT(*) FROM t a JOIN t b ON a.k = b.k WHERE ";

  @ParameterizedTest
  @EveryVendor
  void length(Vendor vendor) throws SQLException {
    check(
        vendor,
        10_000,
        2_000_000,
        n -> JOIN + "a.s <> '" + "x".repeat(n / 2) + "' /*" + " ".repeat(n / 2) + "*/");
  }

  @ParameterizedTest
  @EveryVendor
  void depth(Vendor vendor) throws SQLException {
    check(vendor, 10, 250, n -> JOIN + "ABS(".repeat(n) + "a.k" + ")".repeat(n) + " = 1");
  }

  @ParameterizedTest
  @EveryVendor
  void tables(Vendor vendor) throws SQLException {
    check(
        vendor,
        20,
        70,
        n ->
            IntStream.range(1, n)
                .mapToObj(i -> " JOIN t t%d ON t%d.k = t%d.k".formatted(i, i, i - 1))
                .collect(Collectors.joining("", "SELECT COUNT(*) FROM t t0", "")));
  }

  private static void check(Vendor vendor, int within, int past, IntFunction<String> text)
      throws SQLException {
    try (TestDatabase database = vendor.createDatabase();
        QueryAssertions forced = QueryAssertions.open(database, "connex.route=memory");
        QueryAssertions auto = QueryAssertions.open(database, "connex.route=auto")) {
      database.createTable("t", "x AS k, 'a' AS s", 2);
      forced.assertAnswers("memory", text.apply(within));

      Query tooLarge = Query.of(text.apply(past));
      auto.assertAnswers("native", tooLarge);
      // On tables this small auto might choose the database anyway; the forced route would not.
      Explanation.of(forced.connex(), tooLarge).assertRoute("native");
    }
  }
}
