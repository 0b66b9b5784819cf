package io.connex.engine;

import io.connex.algebra.Variable;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import java.util.List;

/** Supplies tables by their position, and computes nothing. */
record TableHost(List<ColumnTable> tables) implements Evaluator.Host {
  @Override
  public ColumnTable input(int id) {
    return tables.get(id);
  }

  @Override
  public Column compute(Variable column, ColumnTable operands) {
    throw new AssertionError("nothing is delegated");
  }
}
