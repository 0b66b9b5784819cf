package io.connex.source.postgres;

import io.connex.catalog.SqlText;
import io.connex.source.Calls;

/**
 * Finds DDL that committed after the transaction took its snapshot and before it got its locks. A
 * table that was truncated, rewritten or swapped in that gap looks empty to the snapshot, while a
 * plain statement, which locks first, sees its new rows.
 */
final class LateDdl {
  /**
   * The locks name all that was read, partitions and the tables behind views included. Such DDL
   * replaced the catalog row that the snapshot sees, or made one that it does not see.
   */
  private static final String QUERY =
      """
      SELECT 1 FROM pg_catalog.pg_locks l
      LEFT JOIN LATERAL (
        SELECT xmax FROM pg_catalog.pg_class WHERE oid = l.relation OFFSET 0) c ON TRUE,
      pg_snapshot_xmin(pg_current_snapshot()) oldest
      WHERE l.pid = pg_backend_pid() AND l.locktype = 'relation' AND l.relation >= 16384 AND CASE
        WHEN c.xmax IS NULL THEN TRUE
        WHEN age(c.xmax) > age(xid(oldest)) THEN FALSE
        ELSE pg_xact_status(CAST(CAST(
          CAST(CAST(oldest AS text) AS bigint) + age(xid(oldest)) - age(c.xmax)
          AS text) AS xid8)) = 'committed' END""";

  private LateDdl() {}

  static boolean happened(Calls calls) {
    return calls.exists(SqlText.of(QUERY));
  }
}
