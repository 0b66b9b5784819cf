package io.connex.it.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.connex.it.generator.ColumnType;
import io.connex.it.generator.Construct;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Gaps;
import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Vendor;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A quick seeded batch on each database. {@link DifferentialRun} runs long ones and single seeds.
 */
@Tag(EveryVendor.TAG)
class DifferentialIT {
  private static final int QUERIES = 1_500;

  /** Of the queries beyond the basic subset, leaving out those with caseless text. */
  private static final double LEAST_SHARE_ON_ROUTE = 0.80;

  // Empty answers and rejected queries prove little, so a batch must not drift towards them.
  private static final double LEAST_SHARE_WITH_VALUES = 0.65;
  private static final double MOST_SHARE_REJECTED = 0.06;

  static Stream<Arguments> matrix() {
    return Vendor.selected().stream()
        .flatMap(vendor -> vendor.routes().stream().map(route -> Arguments.of(vendor, route)));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("matrix")
  void generatedQueriesAgreeWithThePlainDriver(Vendor vendor, String route) throws SQLException {
    Gaps gaps = vendor.gaps();
    long queries = (long) gaps.number(Rule.QUERIES, route, QUERIES);
    try (Judge judge = new Judge(vendor, route)) {
      Batch batch = new Batch(judge);
      batch.run((long) gaps.number(Rule.FIRST_SEED, route, 0), queries);
      Tally tally = batch.tally;
      String reproductions = batch.reproductions(1);
      assertAll(
          tally.summary(),
          () -> assertThat(reproductions).as("differences").isEmpty(),
          () -> assertThat(tally.basicDeclines.examples("declined")).as("basic queries").isEmpty(),
          () ->
              assertThat(tally.otherShareOnRoute())
                  .as("share on the route%s", tally.otherDeclines.examples("declined"))
                  .isGreaterThanOrEqualTo(
                      gaps.number(Rule.LEAST_SHARE, route, LEAST_SHARE_ON_ROUTE)),
          () -> assertIsDemanding(tally, vendor, route));
    }
  }

  private static void assertIsDemanding(Tally tally, Vendor vendor, String route) {
    // A smaller sample need not reach everything.
    if (tally.total() >= QUERIES) {
      assertThat(tally.constructs)
          .containsAll(Arrays.stream(Construct.values()).filter(c -> c.existsOn(vendor)).toList());
      assertThat(tally.keyTypes).as("types as keys").containsAll(ColumnType.on(vendor));
      assertThat(tally.valueTypes).as("types as values").containsAll(ColumnType.on(vendor));
    }
    assertThat(tally.shareWithValues())
        .as("answers with values")
        .isGreaterThanOrEqualTo(LEAST_SHARE_WITH_VALUES);
    assertThat((double) tally.rejections.total() / tally.total())
        .as("share rejected%s", tally.rejections.examples("rejected"))
        .isLessThanOrEqualTo(vendor.gaps().number(Rule.MOST_REJECTED, route, MOST_SHARE_REJECTED));
  }
}
