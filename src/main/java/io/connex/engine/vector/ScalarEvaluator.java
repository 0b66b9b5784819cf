package io.connex.engine.vector;

import io.connex.algebra.Operator;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import java.util.List;
import java.util.function.Function;

/** Evaluates a scalar for many rows at once. */
public final class ScalarEvaluator {
  private static final int NULL = IntColumn.NULL;

  private final Function<Variable, Column> columns;
  private final int size;

  public ScalarEvaluator(Function<Variable, Column> columns, int size) {
    this.columns = columns;
    this.size = size;
  }

  /** Writes the rows for which a condition is true, and counts them. */
  public int select(Scalar condition, int[] rows) {
    int[] truth = truth(evaluate(condition));
    int count = 0;
    for (int row = 0; row < size; row++) {
      rows[count] = row;
      count += truth[row] == 1 ? 1 : 0;
    }
    return count;
  }

  public Column evaluate(Scalar scalar) {
    List<Column> operands = scalar.operands().stream().map(this::evaluate).toList();
    return scalar.match(
        reference -> columns.apply(reference.variable()),
        constant -> Column.repeat(constant.value(), size),
        application -> apply(application.operator(), operands),
        lift -> ObjectArithmetic.lift(lift, operands, size));
  }

  private Column apply(Operator operator, List<Column> operands) {
    Column first = operands.get(0);
    Column last = operands.get(operands.size() - 1);
    return switch (operator) {
      case ADD -> ColumnArithmetic.add(first, last);
      case SUBTRACT -> ColumnArithmetic.subtract(first, last);
      case MULTIPLY -> ColumnArithmetic.multiply(first, last);
      case EQUAL -> compare(first, last, 0, 0);
      case LESS -> compare(first, last, -1, -1);
      case LESS_OR_EQUAL -> compare(first, last, -1, 0);
      case NOT_DISTINCT -> notDistinct(first, last);
      case AND -> connect(truth(first), truth(last), 0);
      case OR -> connect(truth(first), truth(last), 1);
      case NOT -> recode(truth(first), 0, 1);
      case GUARD -> recode(truth(first), 1, NULL);
      case IS_NULL -> isNull(first);
      case IF -> choose(truth(first), operands.get(1), last);
      case COALESCE -> ColumnArithmetic.coalesce(first, last);
      case EXACT -> ColumnArithmetic.exact(first);
      case SUM ->
          ColumnArithmetic.coalesce(
              ColumnArithmetic.add(first, last), ColumnArithmetic.coalesce(first, last));
      case GREATEST -> ColumnArithmetic.extreme(first, last, 1);
      case LEAST -> ColumnArithmetic.extreme(first, last, -1);
    };
  }

  private int[] truth(Column column) {
    if (column instanceof IntColumn ints) {
      return ints.values;
    }
    FixedColumn fixed = (FixedColumn) column;
    int[] truth = new int[size];
    for (int row = 0; row < size; row++) {
      truth[row] = fixed.isNull(row) ? NULL : (int) fixed.unscaled(row);
    }
    return truth;
  }

  /** True where the sign of the comparison lies within a range. */
  private Column compare(Column left, Column right, int lowest, int highest) {
    int[] order = ColumnArithmetic.compare(left, right);
    for (int row = 0; row < size; row++) {
      if (order[row] != NULL) {
        order[row] = order[row] >= lowest && order[row] <= highest ? 1 : 0;
      }
    }
    return new IntColumn(order);
  }

  private Column notDistinct(Column left, Column right) {
    int[] order = ColumnArithmetic.compare(left, right);
    for (int row = 0; row < size; row++) {
      order[row] = order[row] == 0 || (left.isNull(row) && right.isNull(row)) ? 1 : 0;
    }
    return new IntColumn(order);
  }

  /** AND, which one false operand decides, or OR, which one true operand does. */
  private Column connect(int[] left, int[] right, int decisive) {
    int[] truth = new int[size];
    for (int row = 0; row < size; row++) {
      if (left[row] == decisive || right[row] == decisive) {
        truth[row] = decisive;
      } else {
        truth[row] = left[row] == NULL || right[row] == NULL ? NULL : 1 - decisive;
      }
    }
    return new IntColumn(truth);
  }

  private Column recode(int[] truth, int forTrue, int forFalse) {
    int[] values = new int[size];
    for (int row = 0; row < size; row++) {
      values[row] = truth[row] == NULL ? NULL : truth[row] == 1 ? forTrue : forFalse;
    }
    return new IntColumn(values);
  }

  private Column isNull(Column column) {
    int[] truth = new int[size];
    for (int row = 0; row < size; row++) {
      truth[row] = column.isNull(row) ? 1 : 0;
    }
    return new IntColumn(truth);
  }

  private Column choose(int[] truth, Column then, Column otherwise) {
    boolean[] first = new boolean[size];
    for (int row = 0; row < size; row++) {
      first[row] = truth[row] == 1;
    }
    return ColumnArithmetic.choose(first, then, otherwise);
  }
}
