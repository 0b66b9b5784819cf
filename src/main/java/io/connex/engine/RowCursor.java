package io.connex.engine;

import io.connex.algebra.Variable;
import io.connex.engine.index.KeyedTables;
import io.connex.engine.join.TupleBatch;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a relation, made only as they are asked for. It reads what its workspace holds, and
 * reserves nothing more there: the caller bounds the rows that it takes at once.
 */
public final class RowCursor {
  /** Makes rows a few at a time, and perhaps none. */
  @FunctionalInterface
  interface Chunks {
    /** Null at the end, and from then on. */
    @Nullable ColumnTable next();

    default Chunks map(UnaryOperator<ColumnTable> change) {
      return () -> {
        ColumnTable chunk = next();
        return chunk == null ? null : change.apply(chunk);
      };
    }
  }

  private static final ColumnTable EMPTY = new ColumnTable(0, Map.of());

  private final Chunks chunks;
  private final Workspace scratch;
  private ColumnTable chunk = EMPTY;
  private int taken;

  RowCursor(Chunks chunks, Workspace scratch) {
    this.chunks = chunks;
    this.scratch = scratch;
  }

  static Chunks once(ColumnTable rows) {
    Deque<ColumnTable> left = new ArrayDeque<>(List.of(rows));
    return left::poll;
  }

  static Chunks chain(List<Chunks> parts) {
    Deque<Chunks> left = new ArrayDeque<>(parts);
    return () -> {
      for (; !left.isEmpty(); left.remove()) {
        ColumnTable chunk = left.element().next();
        if (chunk != null) {
          return chunk;
        }
      }
      return null;
    };
  }

  /** Enumerates the first of some passes with equal groups, and adds the columns of the others. */
  static Chunks enumerate(List<OutputBags> passes, Workspace workspace, Workspace scratch) {
    OutputBags leader = passes.get(0);
    Enumeration groups = new Enumeration(leader, workspace);
    List<GroupLookup> others =
        passes.stream().skip(1).map(pass -> new GroupLookup(leader, pass, workspace)).toList();
    return () -> {
      if (!groups.hasNext()) {
        return null;
      }
      TupleBatch tuples = groups.next();
      Map<Variable, Column> columns =
          new LinkedHashMap<>(leader.groupsAt(tuples, scratch).columns());
      others.forEach(other -> other.find(tuples, scratch).columns().forEach(columns::putIfAbsent));
      return new ColumnTable(tuples.count, columns);
    };
  }

  /**
   * The next rows: as many as asked for, and fewer only at the end. Read them with {@link
   * ColumnTable#columnOrNulls}, since a column that none of them has is left out.
   */
  public ColumnTable next(int count) {
    List<ColumnTable> parts = new ArrayList<>();
    int missing = count;
    while (missing > 0 && hasNext()) {
      int end = taken + Math.min(missing, chunk.size() - taken);
      parts.add(chunk.slice(taken, end));
      missing -= end - taken;
      taken = end;
    }
    return parts.size() == 1 ? parts.get(0) : KeyedTables.union(parts, scratch);
  }

  public boolean hasNext() {
    while (taken == chunk.size()) {
      scratch.checkpoint();
      ColumnTable following = chunks.next();
      if (following == null) {
        return false;
      }
      chunk = following;
      taken = 0;
    }
    return true;
  }
}
