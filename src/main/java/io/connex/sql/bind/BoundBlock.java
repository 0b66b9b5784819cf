package io.connex.sql.bind;

import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A block in which every name is resolved.
 *
 * @param groupingSets none without GROUP BY, one for a plain GROUP BY
 */
public record BoundBlock(
    JoinTree rows,
    List<Output> outputs,
    boolean distinct,
    List<Ordering> distinctOn,
    List<List<Expr>> groupingSets,
    @Nullable Expr having,
    @Nullable Expr windows,
    List<Ordering> orderBy,
    Limit.Clauses limit) {

  /** A column with its name. */
  public record Output(String label, Expr expression) {}

  /**
   * An entry of ORDER BY or DISTINCT ON.
   *
   * @param ordinal the output that it names, from 1, or 0 if it is an expression of its own
   */
  public record Ordering(int ordinal, Expr expression, String direction) {}

  public BoundBlock withRows(JoinTree other) {
    return new BoundBlock(
        other, outputs, distinct, distinctOn, groupingSets, having, windows, orderBy, limit);
  }

  public BoundBlock withOrderBy(List<Ordering> other) {
    return new BoundBlock(
        rows, outputs, distinct, distinctOn, groupingSets, having, windows, other, limit);
  }

  /** The expressions that are evaluated after grouping. */
  public List<Expr> results() {
    List<Expr> all = new ArrayList<>();
    outputs.forEach(output -> all.add(output.expression()));
    Stream.concat(distinctOn.stream(), orderBy.stream()).forEach(key -> all.add(key.expression()));
    Stream.concat(Stream.ofNullable(having), Stream.ofNullable(windows)).forEach(all::add);
    return all;
  }

  /** Whether it gives one row for each row or group, whatever the others are. */
  public boolean keepsEveryRow(FunctionKinds functions) {
    return having == null && distinctOn.isEmpty() && limit.isEmpty() && !seesOtherRows(functions);
  }

  /** Whether a result has a window function, or one that makes rows. */
  public boolean seesOtherRows(FunctionKinds functions) {
    return results().stream().anyMatch(result -> result.contains(functions::seesOtherRows));
  }
}
