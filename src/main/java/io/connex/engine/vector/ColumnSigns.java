package io.connex.engine.vector;

import io.connex.algebra.Signs;
import java.math.BigDecimal;

/** Finds the {@link Signs} of fetched values. */
public final class ColumnSigns {
  private ColumnSigns() {}

  public static Signs of(Column column) {
    if (column instanceof FixedColumn fixed) {
      FixedColumn.Range range = fixed.range();
      boolean onlyOnes = fixed.scale() == 0 && range.min() >= 1 && range.max() <= 1;
      return new Signs(onlyOnes, range.min() < 0, false, false);
    }
    boolean negative = false;
    boolean infinite = false;
    boolean notANumber = false;
    for (int row = 0; row < column.size(); row++) {
      Number value = column.get(row);
      if (value instanceof BigDecimal exact) {
        negative |= exact.signum() < 0;
      } else if (value != null) {
        negative |= value.doubleValue() < 0;
        infinite |= Double.isInfinite(value.doubleValue());
        notANumber |= Double.isNaN(value.doubleValue());
      }
    }
    return new Signs(false, negative, infinite, notANumber);
  }
}
