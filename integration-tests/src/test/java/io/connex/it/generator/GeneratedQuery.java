package io.connex.it.generator;

import io.connex.it.support.Query;
import java.util.Set;

/** A query, with a record of what it contains. */
public record GeneratedQuery(
    long seed,
    Query query,
    Set<Construct> constructs,
    Set<ColumnType> keyTypes,
    Set<ColumnType> valueTypes) {
  /** Whether it keeps to inner joins, the five plain aggregates and nesting. */
  public boolean isBasic() {
    return constructs.stream().allMatch(Construct::isBasic);
  }
}
