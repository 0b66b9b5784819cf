package io.connex.source;

import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * A session on a database that cannot name its own state, so that nothing is kept for it. Nothing
 * needs undoing there either: every way to end only lets go of the snapshot.
 */
public abstract class UnversionedSession implements Session {
  /** Parameters stay parameters here. */
  @Override
  public List<String> adoptParameters(SqlText query) {
    return List.of();
  }

  @Override
  public final Optional<SnapshotKey> version(ReferencedNames mentions, String sql) {
    return Optional.empty();
  }

  @Override
  public final boolean isRepeatable(Fetch fetch) {
    return false;
  }

  @Override
  public final BooleanSupplier isStillAt(SnapshotKey version) {
    return () -> false;
  }

  @Override
  public final void abandon() throws SQLException {
    complete();
  }

  @Override
  public final void fail() throws SQLException {
    complete();
  }
}
