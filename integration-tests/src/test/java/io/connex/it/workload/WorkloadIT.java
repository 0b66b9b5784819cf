package io.connex.it.workload;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Query;
import io.connex.it.support.RowOrder;
import io.connex.it.support.SharedFolder;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.it.support.Workload;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every workload query, on real data, gives its recorded answer by each route. */
class WorkloadIT {
  @AutoClose private TestDatabase database;

  @BeforeAll
  static void needsTheData() {
    SharedFolder.assumePresent();
  }

  @TestFactory
  Stream<DynamicTest> queriesGiveTheirExpectedRows() throws IOException, SQLException {
    database = Vendor.POSTGRESQL.createDatabase();
    SharedFolder.data().loadInto(database);
    return WorkloadTests.of(
        Vendor.POSTGRESQL,
        SharedFolder.workload().queries(),
        database::connex,
        WorkloadIT::checkRows);
  }

  private static void checkRows(Connection connex, Workload.Entry entry)
      throws IOException, SQLException {
    Query query = Query.of(entry.sql());
    List<List<String>> actual = comparable(query, query.run(connex).texts());
    List<List<String>> expected = comparable(query, entry.expectedRows());
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      assertThat(actual.get(i)).as("row %d", i + 1).isEqualTo(expected.get(i));
    }
    assertThat(actual.size()).as("row count").isEqualTo(expected.size());
  }

  /** The workload's ORDER BY clauses leave no ties. */
  private static List<List<String>> comparable(Query query, List<List<String>> rows) {
    return new RowOrder(query.sql()).isOrdered()
        ? rows
        : rows.stream().sorted(Comparator.comparing(List::toString)).toList();
  }
}
