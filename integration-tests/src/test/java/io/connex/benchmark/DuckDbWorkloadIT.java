package io.connex.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.RowOrder;
import io.connex.it.support.SharedFolder;
import io.connex.it.support.Vendor;
import io.connex.it.support.Workload;
import io.connex.it.workload.WorkloadTests;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Every workload query that fans out gives PostgreSQL's recorded answer on DuckDB, by each route.
 */
class DuckDbWorkloadIT {
  private static final String DATABASE = "duckdb:memory:workload";

  /** The database lasts as long as some connection to it. */
  @AutoClose private Connection keeper;

  @BeforeAll
  static void needsTheData() {
    SharedFolder.assumePresent();
  }

  @TestFactory
  Stream<DynamicTest> queriesGiveTheirExpectedRows() throws IOException, SQLException {
    List<Workload.Entry> queries =
        SharedFolder.workload().queries().stream().filter(q -> !q.group().equals("keyed")).toList();
    keeper = DuckDb.load(SharedFolder.data(), "jdbc:" + DATABASE);
    return WorkloadTests.of(
        Vendor.DUCKDB,
        queries,
        setting -> DuckDb.connect("jdbc:connex:" + DATABASE + ";" + setting),
        DuckDbWorkloadIT::checkRows);
  }

  private static void checkRows(Connection connex, Workload.Entry entry)
      throws IOException, SQLException {
    try (Statement statement = connex.createStatement()) {
      Rows actual = Rows.read(statement.executeQuery(entry.sql()));
      AnswerCheck check = new AnswerCheck(new RowOrder(entry.sql()).isOrdered(), false);
      assertThat(check.difference(Rows.expectedOf(entry), actual)).isEmpty();
    }
  }
}
