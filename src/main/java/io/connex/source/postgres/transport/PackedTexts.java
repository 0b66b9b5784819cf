package io.connex.source.postgres.transport;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Variant;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import io.connex.source.Dictionary;
import io.connex.vocabulary.SqlText;
import java.util.Arrays;
import java.util.List;

/**
 * Sends a column of dictionary ids with each distinct entry once: all their bytes as one value, and
 * for each row where its entry starts and how long it is. An array of texts would not do, since the
 * server finds an element of one by walking it.
 */
final class PackedTexts {
  /** The server takes no message of more than 1 GB. */
  private static final int MAX_BYTES = 1 << 29;

  private PackedTexts() {}

  /** An expression that gives the text of each row. */
  static SqlText of(Column column, ColumnType type, Dictionary dictionary) {
    int[] ids = Dictionary.idsIn(List.of(column));
    int[] offsets = new int[ids.length + 1];
    for (int i = 0; i < ids.length; i++) {
      long end = (long) offsets[i] + dictionary.length(ids[i]);
      if (end > MAX_BYTES) {
        throw new Declined(Code.RESOURCE, "the texts of the groups do not fit in one statement");
      }
      offsets[i + 1] = (int) end;
    }
    byte[] bytes = new byte[offsets[ids.length]];
    for (int i = 0; i < ids.length; i++) {
      dictionary.copy(ids[i], bytes, offsets[i]);
    }
    // Positions count from 1, which leaves 0 for NULL.
    int[] starts = new int[column.size()];
    int[] lengths = new int[column.size()];
    for (int row = 0; row < starts.length; row++) {
      if (!column.isNull(row)) {
        int i = Arrays.binarySearch(ids, (int) ((FixedColumn) column).unscaled(row));
        starts[row] = offsets[i] + 1;
        lengths[row] = offsets[i + 1] - offsets[i];
      }
    }
    SqlText entry =
        SqlText.of(
            "pg_catalog.substr(CAST(",
            new SqlText.Value(bytes),
            " AS bytea), NULLIF(unnest(CAST(",
            new SqlText.Value(starts),
            " AS integer[])), 0), unnest(CAST(",
            new SqlText.Value(lengths),
            " AS integer[])))");
    if (type.equals(PostgresTransport.BYTEA)) {
      return entry;
    }
    // The text would otherwise inherit "C" from the name of the encoding.
    return type.variant() == Variant.UUID
        ? SqlText.of("pg_catalog.encode(", entry, ", 'hex')")
        : SqlText.of("pg_catalog.convert_from(", entry, ", 'UTF8') COLLATE pg_catalog.\"default\"");
  }
}
