package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.totalInMemory;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.PgBouncer;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** Behind PgBouncer in transaction mode, where each transaction may get another backend. */
class PgBouncerIT {
  @Test
  void answersThroughThePooler() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        PgBouncer pooler = PgBouncer.inFrontOf(database, PgBouncer.Mode.TRANSACTION, 1);
        Connection connex = pooler.connex(MEMORY)) {
      assertThat(totalInMemory(connex)).isEqualTo(30);
    }
  }
}
