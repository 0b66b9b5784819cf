package io.connex.route.result;

import io.connex.engine.RowCursor;
import io.connex.engine.vector.ColumnTable;
import io.connex.vocabulary.SqlText;
import java.util.function.Function;

/** Cuts a statement's groups into batches, and writes a statement to finish each. */
public final class Batches {
  /** Tests lower this property, so that small tables make many batches. */
  private static final String MAX_ROWS_PROPERTY = "io.connex.batchRows";

  private static final int MAX_ROWS = 1 << 16;
  private static final int MIN_ROWS = 1 << 8;
  private static final int BATCHES_PER_BUDGET = 8;

  private final RowCursor cursor;
  private final int maxRows;
  private final boolean filters;
  private final Function<ColumnTable, SqlText> finish;
  private RowRange range;
  private int rows;
  private ColumnTable groups;

  /**
   * Takes the first batch.
   *
   * @param filters whether the finish may drop groups, so that rows cannot be counted before it
   * @param finish writes the statement for a batch, without LIMIT and OFFSET
   */
  public Batches(
      RowCursor cursor,
      RowRange range,
      int maxRows,
      boolean filters,
      Function<ColumnTable, SqlText> finish) {
    this.cursor = cursor;
    this.range = range;
    this.maxRows = maxRows;
    this.filters = filters;
    this.finish = finish;
    rows = (int) Math.min(maxRows, range.end());
    groups = cursor.next(rows);
  }

  /** How many rows of this size make a batch. */
  public static int maxRows(long bytesPerRow, long budget) {
    long fitting = Math.max(MIN_ROWS, budget / BATCHES_PER_BUDGET / bytesPerRow);
    return (int) Math.min(Integer.getInteger(MAX_ROWS_PROPERTY, MAX_ROWS), fitting);
  }

  /** Whether the first batch has all groups that are wanted. */
  public boolean isSingle() {
    return groups.size() < rows || rows == 0 || (!filters && range.end() == rows);
  }

  public ColumnTable groups() {
    return groups;
  }

  /** Passes over the batches that lie before the range, and gives it anew from there. */
  public RowRange skipAhead() {
    while (!filters && groups.size() == rows && range.start() >= rows) {
      range = range.after(rows);
      groups = cursor.next(rows);
    }
    return range;
  }

  public SqlText statement() {
    return finish.apply(groups);
  }

  /** Goes on to the next batch, if there is one. A LIMIT under HAVING starts with small ones. */
  boolean advance() {
    rows = (int) Math.min(maxRows, 4L * rows);
    groups = cursor.next(rows);
    return groups.size() > 0;
  }
}
