package io.connex.source.postgres;

import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * What a cheap query shows of the session, once the statement's tables are locked. If the context
 * and the latest snapshot are those of an earlier {@link SnapshotKeyQuery}, so is its whole answer,
 * since any DDL or grant is a commit.
 *
 * @param latestSnapshot empty on a standby, and where a commit may have come after the snapshot
 * @param readCommitted whether each statement takes a snapshot of its own
 * @param hasWritten whether the transaction has an id
 */
record StateProbe(
    String context, String latestSnapshot, boolean readCommitted, boolean hasWritten) {

  private static final String QUERY =
      """
      SELECT %s, CASE WHEN pg_is_in_recovery() THEN '' WHEN %s THEN CAST(snapshot AS text) ELSE '' END,
        %s, pg_current_xact_id_if_assigned() IS NOT NULL
      FROM pg_catalog.pg_current_snapshot() snapshot""";

  private static final String READ_COMMITTED =
      "current_setting('transaction_isolation') LIKE 'read %'";

  /**
   * Connex's transaction took its snapshot before its locks, and may have waited for DDL. The age
   * counts the ids given out since, but only at its first call in a transaction.
   */
  private static final String NO_LATER_COMMIT =
      """
      NOT EXISTS (SELECT FROM (SELECT pg_snapshot_xip(snapshot) UNION ALL
          SELECT CAST(CAST(CAST(CAST(pg_snapshot_xmax(snapshot) AS text) AS bigint)
            + generate_series(0, age(xid(pg_snapshot_xmax(snapshot))) - 1) AS text) AS xid8)) later(id)
        WHERE pg_xact_status(id) = 'committed')""";

  static Pipeline.Pending<StateProbe> ask(Pipeline pipeline, UndoScope fence, int server) {
    String latest = fence == UndoScope.OWN_TRANSACTION ? NO_LATER_COMMIT : READ_COMMITTED;
    String sql = QUERY.formatted(SnapshotKeyQuery.context(server), latest, READ_COMMITTED);
    return pipeline.query(SqlText.of(sql), StateProbe::read);
  }

  private static StateProbe read(ResultSet row) throws SQLException {
    row.next();
    return new StateProbe(row.getString(1), row.getString(2), row.getBoolean(3), row.getBoolean(4));
  }
}
