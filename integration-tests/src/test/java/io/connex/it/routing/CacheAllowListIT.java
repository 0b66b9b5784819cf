package io.connex.it.routing;

import static io.connex.it.routing.ColumnCacheIT.cachedFetches;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import java.io.IOException;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cache keeps only what is known to depend on the snapshot alone. The rest is read anew. */
class CacheAllowListIT {
  private static final String JOIN = "SELECT COUNT(*), SUM(b.v) FROM a JOIN b USING (k)";

  @AutoClose private PostgresDatabase database;
  @AutoClose private QueryAssertions both;

  @BeforeEach
  void load() throws SQLException {
    database = PostgresDatabase.create();
    database.createTable("a", "x % 5 AS k", 10);
    database.createTable("b", "x % 5 AS k, x AS v", 10);
    both = QueryAssertions.open(database, "connex.route=memory");
  }

  /** In a definition, LEAST_V stands for a setting of the session. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          above(v) | CREATE FUNCTION above(v int, n int DEFAULT LEAST_V) RETURNS boolean IMMUTABLE RETURN v > n
          above(v) | CREATE FUNCTION above(v int) RETURNS boolean IMMUTABLE RETURN v > LEAST_V
          above(v) | CREATE FUNCTION above(v int) RETURNS boolean IMMUTABLE LANGUAGE sql AS $$SELECT v > LEAST_V$$
          above(v) | CREATE FUNCTION n() RETURNS int IMMUTABLE RETURN LEAST_V; \
            CREATE FUNCTION above(v int) RETURNS boolean IMMUTABLE RETURN v > n()
          v > CAST(setting('app.least') AS int) \
            | CREATE FUNCTION setting(text) RETURNS text IMMUTABLE LANGUAGE internal AS 'show_config_by_name'
          v > (SELECT mine(k) FROM a) | CREATE FUNCTION step(int, int) RETURNS int STABLE RETURN LEAST_V; \
            CREATE AGGREGATE mine(int) (SFUNC = step, STYPE = int)
          v > (SELECT CAST(mine(CAST('app.least' AS text)) AS int) FROM a) \
            | CREATE AGGREGATE mine(text) (SFUNC = text_larger, STYPE = text, FINALFUNC = current_setting)
          v %> 0 | CREATE FUNCTION above(int, int) RETURNS boolean IMMUTABLE RETURN $1 > LEAST_V; \
            CREATE OPERATOR %> (LEFTARG = int, RIGHTARG = int, FUNCTION = above)
          CAST(CAST(v AS bigint) AS boolean) \
            | CREATE FUNCTION above(bigint) RETURNS boolean IMMUTABLE RETURN $1 > LEAST_V; \
            CREATE CAST (bigint AS boolean) WITH FUNCTION above
          v > (SELECT CAST((CAST('app.least' AS text)).current_setting AS int)) | SELECT 1
          """)
  void oneSessionsRowsDoNotReachAnother(String filter, String definition) throws SQLException {
    database.execute(definition.replace("LEAST_V", "CAST(current_setting('app.least') AS int)"));
    for (int least : new int[] {1, 5}) {
      try (QueryAssertions session = QueryAssertions.open(database, "connex.route=memory")) {
        session.executeOnBoth("SET app.least = " + least);
        session.assertAnswers("memory", JOIN + " WHERE " + filter);
      }
    }
  }

  @Test
  void oneLoginsRowsDoNotReachAnotherWithTheSameSessionUser() throws SQLException, IOException {
    List<String> logins = List.of("cache_ann", "cache_bob");
    for (String login : logins) {
      // SYSTEM_USER is NULL for a role that is trusted.
      database.createLogin(login, "secret");
      database.execute("ALTER ROLE " + login + " SUPERUSER");
    }
    database.execute(
        "ALTER TABLE b ADD owner text",
        "UPDATE b SET owner = 'scram-sha-256:cache_' || CASE WHEN v = 1 THEN 'ann' ELSE 'bob' END");
    Query query = Query.of(JOIN + " WHERE b.owner = system_user");
    List<String> counts = new ArrayList<>();
    for (String login : logins) {
      String user = "user=" + login + "&password=secret";
      try (QueryAssertions session =
          new QueryAssertions(
              DriverManager.getConnection(database.withSetting(database.url(), user)),
              database.connex("connex.route=memory", user))) {
        session.executeOnBoth("SET SESSION AUTHORIZATION postgres");
        counts.add(session.assertAnswers("memory", query).texts().get(0).get(0));
        assertThat(cachedFetches(session.connex(), query)).isEqualTo(2);
      }
    }

    assertThat(counts).containsExactly("2", "18");
  }

  @Test
  void aDomainsCheckRunsInEachSession() throws SQLException {
    Query query = Query.of(JOIN + " WHERE CAST(v AS allowed) > 0");
    database.execute(
        "CREATE DOMAIN allowed AS int CHECK (VALUE > CAST(current_setting('app.least') AS int))");
    both.executeOnBoth("SET app.least = 0");
    both.assertAnswers("memory", query);

    assertThat(cachedFetches(both.connex(), query)).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE FUNCTION f(int, at timestamptz DEFAULT now()) RETURNS int IMMUTABLE RETURN $1",
        "CREATE FUNCTION f(int, at date DEFAULT CURRENT_DATE) RETURNS int IMMUTABLE RETURN $1",
        "CREATE FUNCTION f(int) RETURNS int IMMUTABLE RETURN (SELECT max(k) FROM a)"
      })
  void keepsNothingThatMayReadTheClockOrATable(String definition) throws SQLException {
    database.execute(definition);

    assertCachedFetches(JOIN + " WHERE f(v) > 2", 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          f(v) > 2 | CREATE FUNCTION f(v int, n int DEFAULT 1) RETURNS int IMMUTABLE RETURN COALESCE(abs(v) + n, 0)
          v > (SELECT most(k) FROM a) | CREATE AGGREGATE most(int) (SFUNC = int4larger, STYPE = int)
          CAST(v AS positive) > 2 | CREATE DOMAIN positive AS int CHECK (VALUE > 0)
          v > (SELECT max(k) FROM a) AND strpos('a', 'a') = 1 | CREATE EXTENSION citext
          abs(v) > 2 | CREATE SCHEMA other; CREATE FUNCTION other.abs(int) RETURNS int STABLE RETURN 1
          round(v * 1.5, 0) > 2 | CREATE FUNCTION round(float8, int) RETURNS numeric RETURN 1
          """)
  void keepsWhatIsKnownToReadOnlyItsArguments(String filter, String definition)
      throws SQLException {
    database.execute(definition);

    assertCachedFetches(JOIN + " WHERE " + filter, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | SET allow_system_table_mods = on; CREATE TABLE pg_catalog.pg_dist_partition (logicalrelid oid)
          0 | ALTER TABLE b SET ACCESS METHOD other
          0 | CREATE TABLE child () INHERITS (b); CREATE TABLE grandchild () INHERITS (child) USING other
          2 | CREATE TABLE child () INHERITS (b); CREATE TABLE unrelated () USING other
          """)
  void keepsOnlyHeapTablesOfAnOrdinaryServer(int cached, String definition) throws SQLException {
    database.execute("CREATE ACCESS METHOD other TYPE TABLE HANDLER heap_tableam_handler");
    database.execute(definition);

    assertCachedFetches(JOIN, cached);
  }

  private void assertCachedFetches(String sql, int expected) throws SQLException {
    both.assertAnswers("memory", sql);
    assertThat(cachedFetches(both.connex(), Query.of(sql))).isEqualTo(expected);
  }
}
