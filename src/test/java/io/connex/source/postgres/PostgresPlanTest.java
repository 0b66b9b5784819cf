package io.connex.source.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.algebra.Declined;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The plans are in the form that PostgreSQL 19 prints, which the tests' server is too old for. */
class PostgresPlanTest {
  private static final String EAGER =
      """
      Finalize HashAggregate  (cost=130.60..132.50 rows=40 width=21)
        Group Key: c.region
        ->  Nested Loop  (cost=35.13..60.73 rows=9551 width=21)
              ->  Partial HashAggregate  (cost=35.84..36.30 rows=50 width=12)
                    Group Key: o.customer_id
                    ->  Seq Scan on orders o  (cost=0.00..27.89 rows=1579 width=8)
              ->  Index Scan using visits_customer on visits v  (cost=0.29..0.42 rows=6 width=17)
                    Index Cond: (customer_id = o.customer_id)
      """;

  @Test
  void theTopNodeGivesTheCostAndTheRows() {
    assertThat(plan(EAGER).cost()).isEqualTo(132.5);
    assertThat(plan(EAGER).rows()).isEqualTo(40);
    assertThatThrownBy(() -> PostgresPlan.of(List.of())).isInstanceOf(Declined.class);
  }

  @Test
  void aTableThatIsSummedByOneColumnIsFound() {
    assertThat(plan(EAGER).tablesSummedFirst()).containsExactly("orders");
    String sorted =
        EAGER
            .replace("Partial Hash", "Partial Group")
            .replace("Seq Scan on", "Index Scan using orders_customer on");
    assertThat(plan(sorted).tablesSummedFirst()).containsExactly("orders");
  }

  @Test
  void aSumThatMayStillFanOutIsNot() {
    String twoKeys = EAGER.replace("Key: o.customer_id", "Key: o.customer_id, o.day");
    String readTwice = EAGER.replace("on visits", "on orders");
    String overAJoin = EAGER.replace("Seq Scan on orders o", "Hash Join");

    assertThat(List.of(twoKeys, readTwice, overAJoin))
        .allSatisfy(text -> assertThat(plan(text).tablesSummedFirst()).isEmpty());
  }

  private static PostgresPlan plan(String text) {
    return PostgresPlan.of(text.lines().toList());
  }
}
