package io.connex.source;

import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The work for one statement on the caller's connection. Whatever happens in between, one of the
 * three ways to end it leaves the caller's transaction as the plain driver would have.
 */
public interface Session {
  /**
   * Has the database check and describe the caller's query, in one round trip with what the next
   * steps will ask. Empty if the query must be described by itself, as one that is invalid must.
   *
   * @param query a single query, without a semicolon after it
   */
  default Optional<ResultSetMetaData> describeAhead(SqlText query) throws SQLException {
    return Optional.empty();
  }

  /** Learns what the parameters of such a query are, and gives their types. */
  List<String> adoptParameters(SqlText query);

  /** An executor that knows those parameters, and the surest way to interrupt this database. */
  SqlExecutor executor();

  Catalog catalog();

  Transport transport();

  Estimator estimator();

  /** The description for the caller, from that of its own statement and that of the answer. */
  default ResultSetMetaData describeAnswer(
      @Nullable ResultSetMetaData own, ResultSetMetaData answer) {
    return Objects.requireNonNull(own);
  }

  /** Whether a column of one {@link java.sql.Types type} may stand in for one of another. */
  default boolean readsAlike(int type, int other) {
    return type == other;
  }

  /** Declines if a read that fails could not be undone, so that the original could not run. */
  default void requireUndoable() {}

  /** The state that a statement runs in; empty if the database cannot vouch for one. */
  Optional<SnapshotKey> version(ReferencedNames mentions, String sql);

  /** Declines a statement whose text may mean more here than a translation takes it to. */
  default void screen(ReferencedNames mentions, SqlText query) {}

  /** Whether a fetch, with its parameters written out, gives equal rows in equal versions. */
  boolean isRepeatable(Fetch fetch);

  /**
   * Whether all that was read so far was read in the version that the session began in. The answer
   * may be asked for only once the session is complete.
   */
  BooleanSupplier isStillAt(SnapshotKey version);

  /**
   * Makes ready to read tables under one snapshot.
   *
   * @param fetches those that come first, all at once
   * @param readsLater whether other statements will read tables after those
   * @return whether those fetches may be separate statements
   */
  boolean beginReading(List<Fetch> fetches, boolean readsLater) throws SQLException;

  /** A name by which other connections can take on this session's snapshot, if there is one. */
  default Optional<String> exportSnapshot() {
    return Optional.empty();
  }

  /** Takes on another session's snapshot. This must come before anything else. */
  default void importSnapshot(String name) throws SQLException {
    throw new SQLFeatureNotSupportedException("Snapshots cannot be shared");
  }

  /** Runs a query that reads no table, once the session has ended and the caller has gone on. */
  @FunctionalInterface
  interface BatchScope {
    ResultSet run(Cancellation.Call<ResultSet> query) throws SQLException;
  }

  /** The way to finish later batches, which leaves the caller's transaction as it finds it. */
  default BatchScope batchScope() {
    return Cancellation.Call::run;
  }

  /**
   * Runs the query that gives the answer. Only an end of the session may follow, and its statements
   * may go along in the same round trip.
   */
  default ResultSet finish(SqlText query, SqlExecutor.Preparer results) throws SQLException {
    return executor().executeQuery(executor().prepare(query, results));
  }

  /** Ends in success. Throws {@link io.connex.algebra.Declined} if the reads may have been torn. */
  void complete() throws SQLException;

  /** Ends as if nothing had been tried, so that the original statement can run. */
  void abandon() throws SQLException;

  /** Ends as if the original statement had failed. */
  void fail() throws SQLException;
}
