package io.connex.source.postgres;

import io.connex.source.MetadataCache;
import io.connex.source.SnapshotKey;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Asks in one round trip for everything that a cached plan or column depends on. Equal snapshots
 * prove equal rows only for what is on an allow-list: heap tables without row security, on an
 * ordinary primary, read through {@link PureCalls}.
 */
final class SnapshotKeyQuery {
  /** The settings on which a value or its text may depend, as SQL literals. */
  static final String SETTINGS =
      """
      'TimeZone', 'DateStyle', 'IntervalStyle', 'extra_float_digits', 'bytea_output', 'lc_numeric',
      'lc_monetary', 'lc_time', 'timezone_abbreviations', 'transform_null_equals', 'array_nulls',
      'default_text_search_config', 'standard_conforming_strings', 'xmloption', 'xmlbinary',
      'quote_all_identifiers'""";

  /** Citus, Postgres-XL and Greenplum keep rows on other servers, which commit on their own. */
  private static final String ORDINARY_PRIMARY =
      """
      NOT pg_is_in_recovery() AND NOT EXISTS (SELECT FROM pg_catalog.pg_class
        WHERE relname IN ('pg_dist_partition', 'pgxc_class', 'gp_distribution_policy'))""";

  /**
   * A catalog row's xmin tells its version, and its xmax that an old snapshot sees a replaced one.
   * The caller's own snapshot may be far older than the definitions and grants in force, so it
   * proves nothing unless those are settled.
   */
  private static final String NAMED_TABLES =
      """
      SELECT string_agg(concat_ws(':', t.oid, c.xmin, c.xmax, a.versions, %s),
          ';' ORDER BY t.position) AS versions,
        bool_or(c.relkind = 'v') AS views,
        bool_and(c.xmax = '0' AND a.settled AND NOT c.relhassubclass
          AND has_table_privilege(t.oid, 'SELECT')) AS settled,
        bool_and(c.relrowsecurity IS FALSE) AS plain
      FROM (SELECT CAST(to_regclass(name) AS oid) AS oid, position
        FROM unnest(given.tables) WITH ORDINALITY named(name, position)) t
      LEFT JOIN LATERAL (SELECT xmin, xmax, * FROM pg_catalog.pg_class WHERE oid = t.oid OFFSET 0) c ON TRUE,
      LATERAL (SELECT bool_and(xmax = '0') AS settled,
          string_agg(concat_ws(':', xmin, xmax, has_column_privilege(attrelid, attnum, 'SELECT'),
            CASE WHEN atttypid >= 16384 THEN format_type(atttypid, NULL) END,
            CASE WHEN attcollation >= 16384 THEN CAST(attcollation AS regcollation) END),
            ',' ORDER BY attnum) AS versions
        FROM pg_catalog.pg_attribute WHERE attrelid = t.oid AND attnum > 0) a"""
          .formatted(UniqueKeys.VERSIONS);

  /** There may be thousands of partitions, hence the digest. The access method 2 is heap. */
  private static final String ALL_RELATIONS =
      """
      SELECT encode(sha256(textsend(string_agg(concat_ws(':', oid, xmin), ',' ORDER BY oid))), 'base64') AS versions,
        bool_and(oid >= 16384 AND (relkind = 'p' OR relkind IN ('r', 'm') AND relam = 2)) AS plain,
        bool_or(relhassubclass) AS have_children
      FROM pg_catalog.pg_class WHERE oid = ANY (%s)"""
          .formatted(NameLookup.RELATIONS);

  /** A statement that does call a volatile function by name is declined, so those do not count. */
  private static final String FUNCTIONS =
      """
      SELECT string_agg(concat_ws(':', called.oid, p.xmin, p.xmax), ',' ORDER BY called.oid)
          FILTER (WHERE called.oid >= 16384) AS versions,
        bool_and((named AND p.provolatile = 'v' OR %s) IS TRUE) AS plain
      FROM (SELECT oid, oid AS function, TRUE AS named FROM pg_catalog.pg_proc
          WHERE proname = ANY (given.functions) AND pronamespace = ANY (given.schemas)
        UNION ALL
        SELECT oid, function, FALSE FROM (%s) hidden) called,
      LATERAL (SELECT tableoid, xmin, xmax, * FROM pg_catalog.pg_proc WHERE oid = function OFFSET 0) p""";

  /** A cast to a domain runs its checks, and those of any domain that it is built on. */
  private static final String TYPES =
      """
      SELECT string_agg(concat_ws(':', t.oid, t.xmin, t.xmax, checks.versions), ',' ORDER BY t.oid) AS versions,
        bool_and(t.typbasetype < 16384 AND %s) AS plain
      FROM pg_catalog.pg_type t,
      LATERAL (SELECT string_agg(concat_ws(':', oid, xmin), ',' ORDER BY oid) AS versions,
          string_agg(CAST(conbin AS text), '') AS trees
        FROM pg_catalog.pg_constraint WHERE contypid = t.oid) checks
      WHERE t.typname = ANY (given.names) AND t.typnamespace = ANY (given.schemas)"""
          .formatted(PureCalls.tree("checks.trees"));

  private static final String CONTEXT =
      """
      concat_ws('|', pg_postmaster_start_time(), %s, current_setting('port'), current_database(),
        quote_ident(current_user), quote_ident(session_user), %s, pg_my_temp_schema(), current_schemas(true),
        ARRAY[%s])""";

  private static final String CURRENT_SETTINGS =
      SETTINGS.replaceAll("'\\w+'", "current_setting($0)");

  /** SERIALIZABLE must see its reads, and so is never served from elsewhere. */
  private static final String QUERY =
      """
      SELECT
        %s,
        concat_ws('|', named.versions, relations.versions, functions.versions, types.versions,
          (SELECT string_agg(concat_ws(':', oid, xmin, xmax), ',' ORDER BY oid) FROM pg_catalog.pg_collation
            WHERE collname = ANY (given.names) AND collnamespace = ANY (given.schemas))),
        CASE WHEN named.views THEN CAST(pg_current_snapshot() AS text) ELSE '' END,
        CASE WHEN named.plain AND relations.plain AND functions.plain IS NOT FALSE AND types.plain IS NOT FALSE
          AND %s AND (latest OR named.settled) AND current_setting('transaction_isolation') <> 'serializable'
          THEN CAST(pg_current_snapshot() AS text) ELSE '' END,
        latest, CAST(pg_current_snapshot() AS text), relations.have_children
      FROM given, statement, LATERAL (%s) named, LATERAL (%s) relations, LATERAL (%s) functions, LATERAL (%s) types
      WHERE pg_current_xact_id_if_assigned() IS NULL""";

  private static final Map<Integer, String> QUERY_BY_SERVER_VERSION = new ConcurrentHashMap<>();

  /**
   * What the database said.
   *
   * @param catalogRows the version's definitions, without the snapshot that stands in for what
   *     views call
   * @param takenAt the query's own snapshot
   * @param allLocked whether parsing the statement has locked all that it will read
   */
  record Reading(SnapshotKey version, String catalogRows, String takenAt, boolean allLocked) {}

  private final SqlText query;
  private final SqlExecutor executor;

  /** The flag says that the caller has no transaction, whose snapshot might be old. */
  SnapshotKeyQuery(ReferencedNames mentions, String sql, boolean autoCommit, SqlExecutor executor) {
    this.executor = executor;
    int server = serverVersion(executor);
    query =
        SqlText.of(
            NameLookup.given(mentions),
            ", statement AS MATERIALIZED (SELECT ",
            HiddenCalls.symbolsOf(sql),
            ", " + autoCommit,
            " OR current_setting('transaction_isolation') LIKE 'read %' AS latest) ",
            QUERY_BY_SERVER_VERSION.computeIfAbsent(server, SnapshotKeyQuery::queryFor));
  }

  static int serverVersion(SqlExecutor executor) {
    return SqlExecutor.unchecked(
        () -> executor.connection().getMetaData().getDatabaseMajorVersion());
  }

  /** The SQL for {@link SnapshotKey#context}. */
  static String context(int server) {
    // Recovery from a crash keeps the start time, and gives out the ids of lost commits again. It
    // resets the statistics, which are slow to read before version 15, and writes a checkpoint.
    String recovery =
        server >= 15
            ? "pg_stat_get_bgwriter_stat_reset_time()"
            : "(pg_control_checkpoint()).checkpoint_lsn";
    return CONTEXT.formatted(
        recovery, server >= 16 ? "quote_nullable(system_user)" : "NULL", CURRENT_SETTINGS);
  }

  private static String queryFor(int server) {
    return QUERY.formatted(
        context(server),
        ORDINARY_PRIMARY,
        NAMED_TABLES,
        ALL_RELATIONS,
        FUNCTIONS.formatted(PureCalls.function(server), HiddenCalls.ROWS),
        TYPES);
  }

  /** Empty once the transaction has written, since no snapshot shows its own changes. */
  Optional<Reading> read() {
    return executor
        .list(
            query,
            row ->
                new Reading(
                    new SnapshotKey(
                        row.getString(1),
                        row.getString(2) + "|" + row.getString(3),
                        row.getString(4),
                        row.getBoolean(5)),
                    row.getString(2),
                    row.getString(6),
                    !row.getString(4).isEmpty() && !row.getBoolean(7)))
        .stream()
        .findFirst();
  }

  /** The same without a round trip, if the probe shows that an earlier reading still holds. */
  Optional<Reading> read(StateProbe probe, MetadataCache earlier) {
    if (probe.hasWritten()) {
      return Optional.empty();
    }
    if (probe.latestSnapshot().isEmpty()) {
      return read();
    }
    List<String> key = CatalogQueries.keyOf("snapshot key in " + probe.context(), query);
    if (earlier.get(key) instanceof Reading known
        && known.takenAt().equals(probe.latestSnapshot())) {
      return Optional.of(known);
    }
    Optional<Reading> reading = read();
    reading
        .filter(fresh -> fresh.version().context().equals(probe.context()))
        .ifPresent(fresh -> earlier.put(key, fresh, 3L * fresh.catalogRows().length()));
    return reading;
  }
}
