package io.connex.source.postgres;

import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.util.function.Supplier;

/**
 * Finds DDL that committed after the transaction took its snapshot and before it got its locks. A
 * table that was truncated, rewritten or swapped in that gap looks empty to the snapshot, while a
 * plain statement, which locks first, sees its new rows. Likewise the partitions come from the
 * newest catalog, and would not fit the old snapshot's rows.
 */
final class ConcurrentDdlCheck {
  /**
   * The locks name all that was read, partitions and the tables behind views included. Such DDL
   * replaced a catalog row that the snapshot sees, or made one that it does not see. A partition
   * that left is not locked, and shows only in pg_inherits; a table that began to inherit shows
   * only in its columns.
   */
  private static final String QUERY =
      """
      SELECT 1 FROM (SELECT DISTINCT relation FROM pg_catalog.pg_locks
        WHERE pid = pg_backend_pid() AND locktype = 'relation' AND relation >= 16384) l
      LEFT JOIN LATERAL (SELECT xmax, relkind IN ('r', 'f') AND NOT relispartition AS may_inherit
        FROM pg_catalog.pg_class WHERE oid = l.relation OFFSET 0) c ON TRUE,
      LATERAL (SELECT c.xmax
        UNION ALL SELECT xmax FROM pg_catalog.pg_inherits WHERE inhparent = l.relation
        UNION ALL SELECT xmax FROM pg_catalog.pg_attribute
          WHERE c.may_inherit AND attrelid = l.relation AND attnum > 0) seen,
      pg_snapshot_xmin(pg_current_snapshot()) oldest
      WHERE CASE
        WHEN seen.xmax IS NULL THEN TRUE
        WHEN age(seen.xmax) > age(xid(oldest)) THEN FALSE
        ELSE pg_xact_status(CAST(CAST(
          CAST(CAST(oldest AS text) AS bigint) + age(xid(oldest)) - age(seen.xmax)
          AS text) AS xid8)) = 'committed' END
      LIMIT 1""";

  private ConcurrentDdlCheck() {}

  /** Queues the check, whose answer says whether there was such DDL. */
  static Supplier<Boolean> ask(Pipeline pipeline) {
    return pipeline.fixedQuery(SqlText.of(QUERY), ResultSet::next);
  }
}
