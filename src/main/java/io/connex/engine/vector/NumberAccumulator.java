package io.connex.engine.vector;

import io.connex.algebra.Numbers;
import io.connex.algebra.Sum;
import io.connex.engine.memory.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sums numbers in primitive arrays, and promotes on overflow. */
public final class NumberAccumulator implements Accumulator {
  private enum Form {
    EMPTY,
    LONGS,
    DOUBLES,
    BIG
  }

  private final Sum.Numeric sum;
  private final Workspace workspace;
  private Form form = Form.EMPTY;
  private int scale;
  private long[] state = {};
  private @Nullable Number[] big = {};

  NumberAccumulator(Sum.Numeric sum, Workspace workspace) {
    this.sum = sum;
    this.workspace = workspace;
  }

  @Override
  public void add(int[] groups, Column values, int groupCount) {
    adapt(values);
    ensure(groupCount);
    int done = 0;
    if (form == Form.LONGS) {
      long[] longs = ((FixedColumn) values).longs();
      done =
          switch (sum) {
            case PLUS -> addLongs(groups, longs);
            case MAX, MIN -> keepExtremeLongs(groups, longs);
          };
    } else if (form == Form.DOUBLES) {
      done = addDoubles(groups, DoubleColumn.of(values));
    }
    if (done < values.size()) {
      promote();
      addBig(groups, values, done);
    }
  }

  /** Adds 1 to each of the first {@code count} groups. No count of rows can overflow. */
  public void count(int[] groups, int count, int groupCount) {
    form = Form.LONGS;
    ensure(groupCount);
    for (int i = 0; i < count; i++) {
      // Clearing the sign bit turns NULL into 0.
      state[groups[i]] = (state[groups[i]] & Long.MAX_VALUE) + 1;
    }
  }

  @Override
  public Column finish(int groupCount) {
    return switch (form) {
      case EMPTY -> Column.repeat(null, groupCount);
      case LONGS -> new LongColumn(workspace.resize(state, groupCount), scale);
      case DOUBLES -> new DoubleColumn(workspace.resize(state, groupCount));
      case BIG -> new BigColumn(Arrays.copyOf(big, groupCount));
    };
  }

  private void adapt(Column values) {
    if (form == Form.EMPTY && values instanceof FixedColumn fixed) {
      form = Form.LONGS;
      scale = fixed.scale();
    } else if (form == Form.EMPTY) {
      form = values instanceof DoubleColumn ? Form.DOUBLES : Form.BIG;
    } else if (form == Form.LONGS
        && !(values instanceof FixedColumn fixed && fixed.scale() == scale)) {
      promote();
    }
  }

  private void ensure(int groupCount) {
    if (form == Form.BIG) {
      if (big.length < groupCount) {
        int capacity = Workspace.grown(big.length, groupCount);
        workspace.reserve((long) BigColumn.BYTES_PER_VALUE * (capacity - big.length));
        big = Arrays.copyOf(big, capacity);
      }
    } else if (state.length < groupCount) {
      int filled = state.length;
      state = workspace.resize(state, Workspace.grown(filled, groupCount));
      Arrays.fill(
          state, filled, state.length, form == Form.LONGS ? LongColumn.NULL : DoubleColumn.NULL);
    }
  }

  /** Stops at the first value that would overflow, and says how many it added. */
  private int addLongs(int[] groups, long[] values) {
    for (int i = 0; i < values.length; i++) {
      long value = values[i];
      if (value != LongColumn.NULL) {
        long before = state[groups[i]];
        before = before == LongColumn.NULL ? 0 : before;
        long after = before + value;
        if (((before ^ after) & (value ^ after)) < 0 || after == LongColumn.NULL) {
          return i;
        }
        state[groups[i]] = after;
      }
    }
    return values.length;
  }

  private int keepExtremeLongs(int[] groups, long[] values) {
    if (sum == Sum.MAX) {
      for (int i = 0; i < values.length; i++) {
        state[groups[i]] = Math.max(state[groups[i]], values[i]);
      }
    } else {
      // NULL is the least long; one less wraps it around to the greatest.
      for (int i = 0; i < values.length; i++) {
        state[groups[i]] = Math.min(state[groups[i]] - 1, values[i] - 1) + 1;
      }
    }
    return values.length;
  }

  private int addDoubles(int[] groups, DoubleColumn values) {
    for (int i = 0; i < values.size(); i++) {
      if (values.isNull(i)) {
        continue;
      }
      long before = state[groups[i]];
      double old = Double.longBitsToDouble(before);
      if (before != DoubleColumn.NULL && sum == Sum.PLUS) {
        state[groups[i]] = DoubleColumn.bitsOf(Double::sum, old, values.value(i));
      } else if (before == DoubleColumn.NULL || beats(Numbers.compare(values.value(i), old))) {
        state[groups[i]] = values.bits[i];
      }
    }
    return values.size();
  }

  private void addBig(int[] groups, Column values, int from) {
    for (int i = from; i < values.size(); i++) {
      Number value = values.get(i);
      Number before = big[groups[i]];
      if (value != null && before != null && sum == Sum.PLUS) {
        big[groups[i]] = Numbers.add(before, value);
      } else if (value != null && (before == null || beats(Numbers.compare(value, before)))) {
        big[groups[i]] = value;
      }
    }
  }

  private boolean beats(int order) {
    return sum == Sum.MAX ? order > 0 : order < 0;
  }

  private void promote() {
    if (form == Form.LONGS) {
      Column narrow = new LongColumn(state, scale);
      form = Form.BIG;
      ensure(state.length);
      for (int group = 0; group < state.length; group++) {
        big[group] = narrow.get(group);
      }
      workspace.release(narrow.bytes());
      state = new long[0];
    }
  }
}
