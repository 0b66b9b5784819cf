package io.connex.source.postgres.transport;

import io.connex.dialect.ColumnType;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.source.Dictionary;
import io.connex.source.FetchUnion;
import io.connex.source.Transport;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.copy.CopyOut;
import org.postgresql.core.BaseConnection;

/** Streams one binary COPY into columns. The server sends each row as a message of its own. */
final class CopyReader {
  /** A signature of 11 bytes and flags of 4 come before the length of the header's extension. */
  private static final int EXTENSION_LENGTH_AT = 15;

  private static final int ROWS_PER_CHECKPOINT = 4096;

  private final BaseConnection driver;
  private final FetchUnion union;
  private final ColumnType[] types;
  private final boolean tagged;
  private final Dictionary dictionary;
  private final Workspace workspace;

  CopyReader(BaseConnection driver, FetchUnion union, Dictionary dictionary, Workspace workspace) {
    this.driver = driver;
    this.union = union;
    this.types = union.slots().toArray(ColumnType[]::new);
    this.tagged = union.isTagged();
    this.dictionary = dictionary;
    this.workspace = workspace;
  }

  List<Transport.Rows> read(String query) throws SQLException {
    CopyOut copy = driver.getCopyAPI().copyOut("COPY (" + query + ") TO STDOUT (FORMAT binary)");
    try {
      byte[] message = copy.readFromCopy();
      int start = message == null ? 0 : headerLength(message);
      for (int rows = 1; message != null; rows++) {
        decode(message, start);
        start = 0;
        if (rows % ROWS_PER_CHECKPOINT == 0) {
          workspace.checkpoint();
        }
        message = copy.readFromCopy();
      }
    } catch (RuntimeException | OutOfMemoryError failure) {
      stop(copy, failure);
      throw failure;
    } catch (SQLException failure) {
      if (copy.isActive()) {
        // The socket broke in mid-stream. The driver would wait for this COPY for ever.
        driver.abort(Runnable::run);
      }
      throw failure;
    }
    return union.finish();
  }

  private static int headerLength(byte[] first) {
    return EXTENSION_LENGTH_AT + 4 + BinaryValues.intAt(first, EXTENSION_LENGTH_AT);
  }

  private void decode(byte[] row, int start) {
    if (BinaryValues.shortAt(row, start) < 0) {
      return;
    }
    int at = start + 2;
    @Nullable ColumnBuilder[] builders =
        union.nextRow(tagged ? BinaryValues.intAt(row, at + 4) : 0);
    at += tagged ? 8 : 0;
    for (int slot = 0; slot < types.length; slot++) {
      int length = BinaryValues.intAt(row, at);
      at += 4;
      ColumnBuilder builder = builders[slot];
      if (builder != null && length < 0) {
        builder.addNull();
      } else if (builder != null) {
        BinaryValues.read(types[slot], row, at, length, builder, dictionary);
        at += length;
      }
    }
  }

  /** The connection is usable again only once the server's last message has been read. */
  private void stop(CopyOut copy, Throwable cause) {
    try {
      if (copy.isActive()) {
        driver.cancelQuery();
      }
      while (copy.isActive()) {
        copy.readFromCopy();
      }
    } catch (SQLException cancelled) {
      cause.addSuppressed(cancelled);
    }
  }
}
