package io.connex.benchmark;

import io.connex.it.support.Jvm;
import io.connex.it.support.TestDatabase;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Measures results that are far too large to hold, each by a {@link PathReader}. */
final class Streaming {
  private static final String HEAP = "-Xmx256m";
  private static final int LONG_READ = 20_000_000;
  private static final int SHORT_READ = 3_000_000;
  private static final int DEGREE = 20;
  private static final String TABLE = "connex_delay";

  private final TestDatabase database;
  private final List<String> jvmOptions;
  private final PrintWriter out;

  Streaming(TestDatabase database, List<String> jvmOptions, PrintWriter out) {
    this.database = database;
    this.jvmOptions = jvmOptions;
    this.out = out;
  }

  /** Reads many rows from a table that is there. */
  boolean stream(String table) throws IOException {
    out.println(PathReader.HEADER);
    return read(table, LONG_READ);
  }

  /** Reads equally many rows from random graphs of growing size. */
  boolean delay(double scale) throws IOException, SQLException {
    out.println(PathReader.HEADER);
    boolean succeeded = true;
    for (int edges : new int[] {10_000, 100_000, 1_000_000}) {
      long vertices = Math.max(DEGREE, Math.round(edges * scale / DEGREE));
      database.execute(
          ("CREATE TABLE %s AS SELECT src, abs(hashint8(src * %d + n) %% %d) AS dst"
                  + " FROM generate_series(0, %3$d - 1) src, generate_series(1, %2$d) n")
              .formatted(TABLE, DEGREE, vertices));
      try {
        database.execute("ANALYZE " + TABLE);
        succeeded &= read(TABLE, SHORT_READ);
      } finally {
        database.execute("DROP TABLE " + TABLE);
      }
    }
    return succeeded;
  }

  private boolean read(String table, int rows) throws IOException {
    out.flush();
    List<String> options = new ArrayList<>(List.of(HEAP));
    options.addAll(jvmOptions);
    List<String> command =
        Jvm.command(options, PathReader.class, List.of(database.url(), table, "" + rows));
    Process reader = new ProcessBuilder(command).inheritIO().start();
    try {
      return reader.waitFor() == 0;
    } catch (InterruptedException stopped) {
      reader.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the benchmark was interrupted");
    }
  }
}
