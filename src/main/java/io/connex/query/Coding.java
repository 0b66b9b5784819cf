package io.connex.query;

import io.connex.dialect.ColumnType;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.IntColumn;
import io.connex.source.JavaValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The numbers that stand for the values of one variable in the engine. */
sealed interface Coding {
  /** The coding for all the columns that a variable is bound to. */
  static Coding of(List<Cells> columns, Workspace workspace) {
    List<ColumnType> types = new ArrayList<>();
    for (Cells cells : columns) {
      if (!(cells instanceof Cells.Stored stored)) {
        return new Interned(workspace);
      }
      types.add(stored.type());
    }
    return new AsRead(((Cells.Stored) columns.get(0)).values(), types.stream().distinct().toList());
  }

  Column encode(Cells cells);

  @Nullable Object decode(Column column, int row);

  /** All columns are the database's, and keep the numbers that they were read as. */
  record AsRead(JavaValues values, List<ColumnType> types) implements Coding {
    @Override
    public Column encode(Cells cells) {
      return ((Cells.Stored) cells).column();
    }

    @Override
    public @Nullable Object decode(Column column, int row) {
      return values.get(column, row, types);
    }
  }

  /** Java values, numbered in order of arrival. Of equal ones, the first stands for all. */
  final class Interned implements Coding {
    private static final int BYTES_PER_ENTRY = 80;

    private final Map<Object, Integer> codes = new HashMap<>();
    private final List<Object> values = new ArrayList<>();
    private final Workspace workspace;

    Interned(Workspace workspace) {
      this.workspace = workspace;
    }

    @Override
    public Column encode(Cells cells) {
      int[] column = workspace.ints(cells.size());
      for (int row = 0; row < column.length; row++) {
        Object value = cells.value(row);
        column[row] =
            value == null
                ? IntColumn.NULL
                : codes.computeIfAbsent(Scalars.key(value), absent -> admit(value));
      }
      return new IntColumn(column);
    }

    private int admit(Object value) {
      workspace.reserve(BYTES_PER_ENTRY);
      values.add(value);
      return values.size() - 1;
    }

    @Override
    public @Nullable Object decode(Column column, int row) {
      return column.isNull(row) ? null : values.get((int) ((FixedColumn) column).unscaled(row));
    }
  }
}
