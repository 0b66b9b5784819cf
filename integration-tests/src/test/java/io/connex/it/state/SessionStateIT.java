package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.TOTAL;
import static io.connex.it.state.TwoTables.total;
import static io.connex.it.state.TwoTables.totalInMemory;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.EveryVendor;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** The same text gets another answer when the state of the session changes. */
class SessionStateIT {
  @ParameterizedTest
  @EveryVendor
  void joinsATemporaryTable(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      both.executeOnBoth(vendor.gaps().spell("CREATE LOCAL TEMPORARY TABLE picked (k INT)"));
      both.executeOnBoth("INSERT INTO picked VALUES (1), (1)");
      both.assertAnswers("memory", "SELECT SUM(a.v) FROM a JOIN picked p ON p.k = a.k");
    }
  }

  @Test
  void aTemporaryTableHidesAStoredOneFromItsOwnSessionOnly() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        Connection connex = database.connex(MEMORY);
        Connection neighbour = database.connex(MEMORY)) {
      assertThat(totalInMemory(connex)).isEqualTo(30);
      Sql.execute(connex, "CREATE TEMPORARY TABLE b AS SELECT 1 AS k, 100::bigint AS w");
      assertThat(totalInMemory(connex)).isEqualTo(300);
      assertThat(totalInMemory(neighbour)).isEqualTo(30);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void followsTheCurrentSchema(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY)) {
      database.execute(
          "CREATE SCHEMA tenant",
          "CREATE TABLE tenant.a AS SELECT * FROM a",
          "CREATE TABLE tenant.b AS SELECT CAST(500 AS BIGINT) AS w, 1 AS k");
      String first = connex.getSchema();
      assertThat(totalInMemory(connex)).isEqualTo(30);
      Sql.execute(connex, vendor.gaps().spell("SET search_path = tenant, public"));
      assertThat(totalInMemory(connex)).isEqualTo(1500);
      connex.setSchema(first);
      assertThat(totalInMemory(connex)).isEqualTo(30);
    }
  }

  @Test
  void hasOnlyTheRightsOfTheCurrentRole() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      database.execute(
          "CREATE ROLE clerk", "GRANT SELECT ON a TO clerk", "GRANT SELECT (k) ON b TO clerk");
      both.assertAnswers("memory", TOTAL);
      both.executeOnBoth("SET ROLE clerk");
      assertThat(both.assertSameError(Query.of(TOTAL)).getSQLState()).isEqualTo("42501");
      both.assertAnswers("memory", "SELECT SUM(a.v) FROM a JOIN b ON a.k = b.k");
      both.executeOnBoth("RESET ROLE");
      both.assertAnswers("memory", TOTAL);
    }
  }

  @Test
  void obeysRowLevelSecurity() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        Connection connex = database.connex(MEMORY)) {
      database.execute(
          "CREATE ROLE tenant",
          "GRANT SELECT ON a, b TO tenant",
          "ALTER TABLE a ENABLE ROW LEVEL SECURITY",
          "CREATE POLICY own ON a USING (v = current_setting('app.v')::int)");
      assertThat(totalInMemory(connex)).isEqualTo(30);
      Sql.execute(connex, "SET ROLE tenant", "SET app.v = 1");
      assertThat(totalInMemory(connex)).isEqualTo(10);
      Sql.execute(connex, "BEGIN", "SET LOCAL app.v = 2");
      assertThat(totalInMemory(connex)).isEqualTo(20);
      assertThat(Sql.value(connex, "SHOW app.v")).isEqualTo("2");
      Sql.execute(connex, "COMMIT");
      assertThat(total(connex)).isEqualTo(10);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void groupsInTheSessionsTimeZone(Vendor vendor) throws SQLException {
    String byHour =
        vendor
            .gaps()
            .spell(
                "SELECT EXTRACT(HOUR FROM CAST(e.moment AS TIMESTAMP)) AS h, COUNT(*) FROM event e JOIN a ON a.k = e.k GROUP BY h");
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      database.execute(
          "CREATE TABLE event AS SELECT 1 AS k, TIMESTAMP WITH TIME ZONE '2021-06-01 12:00:00+00' AS moment");
      both.executeOnBoth(vendor.gaps().spell("SET TIME ZONE 'UTC'"));
      assertThat(both.assertAnswers("memory", byHour).texts()).containsExactly(List.of("12", "2"));
      both.executeOnBoth(vendor.gaps().spell("SET TIME ZONE 'Asia/Tokyo'"));
      assertThat(both.assertAnswers("memory", byHour).texts()).containsExactly(List.of("21", "2"));
    }
  }

  @ParameterizedTest
  @EveryVendor
  void keepsATimestampThatTheJvmsZoneSkips(Vendor vendor) throws SQLException {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      database.execute(
          "CREATE TABLE event (moment TIMESTAMP)",
          "INSERT INTO event VALUES (TIMESTAMP '2021-03-14 02:30:00'), (TIMESTAMP '2021-03-14 03:30:00')");
      both.assertAnswers(
          "memory",
          "SELECT x.moment, COUNT(*) FROM event x JOIN event y ON x.moment = y.moment GROUP BY x.moment");
    } finally {
      TimeZone.setDefault(before);
    }
  }
}
