package io.connex.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.PostgresDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where an old release of a driver differs from the current one, Connex answers as it does. */
class OldDriversIT {
  private static final String NO_DOWNLOADS = "SET autoinstall_known_extensions = false;";

  @TempDir private Path folder;

  /** This driver binds no array of boxed numbers. */
  @Test
  void postgresTakesASumThatIsNull() throws Exception {
    OldDriver driver = new OldDriver("postgresql", "42.2.5");
    try (PostgresDatabase database = PostgresDatabase.create()) {
      String rows =
          driver.assertAnswers(
              folder,
              database.url(),
              "CREATE TABLE t (k int, v int); INSERT INTO t VALUES (1, 3), (1, 4), (2, NULL)",
              "SELECT a.k, SUM(a.v) FROM t a JOIN t b ON a.k = b.k GROUP BY 1 ORDER BY 2",
              "memory",
              "pushdown");

      assertThat(rows).isEqualTo("[[1, 14], [2, null]]");
    }
  }

  /** This release has no {@code cast_to_type}. */
  @Test
  void theOldestDuckDbTakesBothRoutes() throws Exception {
    String rows =
        new OldDriver("duckdb_jdbc", "1.1.3")
            .assertAnswers(
                folder,
                "jdbc:duckdb:" + folder.resolve("old.duckdb"),
                NO_DOWNLOADS
                    + "CREATE TABLE t (k int, s text, d decimal(6, 2));"
                    + "INSERT INTO t VALUES (1, 'x', 1.25), (1, 'x', 2.25), (2, 'y', NULL)",
                "SELECT a.s, COUNT(*), SUM(a.d), AVG(a.d), MAX(b.k)"
                    + " FROM t a JOIN t b ON a.k = b.k GROUP BY 1 ORDER BY 1",
                "memory",
                "pushdown");

    assertThat(rows).isEqualTo("[[x, 4, 7.00, 1.75, 1], [y, 1, null, null, 2]]");
  }

  /** This release cuts off the step from the lower value. Others cut off the result: -1.89. */
  @Test
  void duckDbInterpolatesADecimalAsItsReleaseDoes() throws Exception {
    String rows =
        new OldDriver("duckdb_jdbc", "1.4.1.0")
            .assertAnswers(
                folder,
                "jdbc:duckdb:" + folder.resolve("old.duckdb"),
                NO_DOWNLOADS
                    + "CREATE TABLE t (k int, d decimal(6, 2));"
                    + "INSERT INTO t VALUES (1, -1.00), (1, -2.01)",
                "SELECT percentile_cont(0.37) WITHIN GROUP (ORDER BY a.d)"
                    + " FROM t a JOIN t b ON a.k = b.k",
                "memory");

    assertThat(rows).isEqualTo("[[-1.90]]");
  }

  /** This release ends a JSON string at a zero. */
  @Test
  void sqliteKeepsAKeyWithAZeroCharacter() throws Exception {
    String rows =
        new OldDriver("sqlite-jdbc", "3.41.2.2")
            .assertAnswers(
                folder,
                "jdbc:sqlite:" + folder.resolve("old.sqlite"),
                "CREATE TABLE t (k INTEGER, s TEXT);"
                    + "INSERT INTO t VALUES (1, 'a' || char(0) || 'b'), (1, 'a')",
                "SELECT a.s, COUNT(*) FROM t a JOIN t b ON a.k = b.k GROUP BY 1 ORDER BY 1",
                "memory",
                "pushdown");

    assertThat(rows).isEqualTo("[[a, 2], [a\0b, 2]]");
  }
}
