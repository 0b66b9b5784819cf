package io.connex.query;

import io.connex.dialect.ColumnType;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.source.JavaValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column of some rows, wherever they came from. */
sealed interface Cells {
  static String nameOf(Table table, int position) {
    return table.name() + "." + table.columns().get(position);
  }

  int size();

  @Nullable Object value(int row);

  /** The column as weights. */
  Column numbers(Workspace workspace);

  record InMemory(String name, List<@Nullable Object> values) implements Cells {
    @Override
    public int size() {
      return values.size();
    }

    @Override
    public @Nullable Object value(int row) {
      return values.get(row);
    }

    @Override
    public Column numbers(Workspace workspace) {
      // One float among exact numbers must not round them all.
      boolean floating =
          values.stream().anyMatch(Scalars::isFloating)
              && values.stream().allMatch(value -> value == null || Scalars.isFloating(value));
      ColumnBuilder column =
          floating ? ColumnBuilder.floating(workspace) : ColumnBuilder.exact(workspace);
      for (Object value : values) {
        if (value == null) {
          column.addNull();
        } else if (!(value instanceof Number number)) {
          throw new QueryException("a weight is not a number: " + name + " has " + value);
        } else if (floating || !Scalars.isFinite(number)) {
          column.addDouble(number.doubleValue());
        } else {
          column.addNumber(Scalars.decimal(number));
        }
      }
      return column.build();
    }
  }

  /** A column as the engine's numbers. Its Java values exist only if they were asked for. */
  record Stored(String name, Column column, ColumnType type, JavaValues values) implements Cells {
    @Override
    public int size() {
      return column.size();
    }

    @Override
    public @Nullable Object value(int row) {
      return values.get(column, row, List.of(type));
    }

    @Override
    public Column numbers(Workspace workspace) {
      if (!type.kind().isNumber()) {
        throw new QueryException("a weight is not a number: " + name + " is " + type);
      }
      return column;
    }
  }
}
