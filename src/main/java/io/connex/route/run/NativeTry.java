package io.connex.route.run;

import io.connex.route.common.Deadlines;
import io.connex.route.common.Request;
import io.connex.source.Cancellation;
import io.connex.source.TryScope;
import java.sql.SQLException;
import java.util.function.DoubleSupplier;

/** Runs the caller's own statement under a deadline. A stopped run leaves no trace. */
record NativeTry(
    TryScope scope, Request.Original original, Cancellation cancellation, Deadlines deadlines) {

  /**
   * How it went.
   *
   * @param nanos without the fence around it
   */
  record Ending(boolean answered, long nanos) {}

  /** See {@link Deadlines#watch}. Any error but that of the deadline is the caller's. */
  Ending run(double patience, DoubleSupplier limit) throws SQLException {
    scope.begin();
    long start = System.nanoTime();
    Deadlines.Watch watch = deadlines.watch(cancellation, patience, limit);
    try {
      cancellation.during(() -> scope.interrupt(original::cancel), original::run);
    } catch (SQLException failure) {
      long nanos = System.nanoTime() - start;
      if (watch.end() && cancellation.cause() == null && scope.isInterruption(failure)) {
        scope.undo();
        return new Ending(false, nanos);
      }
      keepAfter(failure);
      throw failure;
    } catch (RuntimeException | Error crash) {
      watch.end();
      keepAfter(crash);
      throw crash;
    }
    long nanos = System.nanoTime() - start;
    watch.end();
    scope.keep();
    return new Ending(true, nanos);
  }

  private void keepAfter(Throwable failure) {
    try {
      scope.keep();
    } catch (SQLException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }
}
