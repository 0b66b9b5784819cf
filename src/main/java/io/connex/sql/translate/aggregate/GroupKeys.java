package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The keys that a block groups by, whether with GROUP BY or DISTINCT.
 *
 * @param sets one for a plain GROUP BY or a DISTINCT, and an empty one for aggregates alone
 * @param isDistinct whether these are the outputs of SELECT DISTINCT, which is then taken care of
 * @param carried the columns that the groups determine, and that are no keys
 */
public record GroupKeys(List<List<Expr>> sets, boolean isDistinct, CarriedColumns carried) {
  public static GroupKeys of(BoundBlock block, Binder binder) {
    FunctionKinds functions = binder.functions();
    boolean aggregates =
        !block.groupingSets().isEmpty()
            || block.having() != null
            || block.results().stream().anyMatch(functions::needsGroup);
    if (!aggregates && !block.distinct()) {
      throw new Declined("a SELECT has no aggregate, GROUP BY or DISTINCT");
    }
    List<List<Expr>> sets = block.groupingSets();
    if (sets.isEmpty()) {
      Stream<Expr> outputs = block.outputs().stream().map(BoundBlock.Output::expression);
      sets = List.of(aggregates ? List.of() : outputs.distinct().toList());
    }
    GroupKeys keys = new GroupKeys(sets, !aggregates, CarriedColumns.NONE);
    for (Expr key : keys.all()) {
      if (key.contains(functions::seesOtherRows)) {
        throw new Declined(
            "a group key has a window or set-returning function; compute it in a subquery");
      }
      if (sets.size() > 1 && Sources.of(key).isEmpty()) {
        throw new Declined("a grouping set has a constant; leave it out of GROUP BY");
      }
    }
    if (sets.size() > 1) {
      new KeySpellings(binder.sources(), functions).check(keys.all(), block);
    } else {
      List<Expr> held = CarriedColumns.withoutCarried(keys.all(), block, binder);
      keys = new GroupKeys(List.of(held), !aggregates, CarriedColumns.NONE);
    }
    return keys.withDependents(block, binder);
  }

  public List<Expr> all() {
    return sets.stream().flatMap(List::stream).distinct().toList();
  }

  /** Whether the block still has a DISTINCT to apply to these groups. */
  public boolean leavesDuplicatesIn(BoundBlock block) {
    return !block.distinctOn().isEmpty() || block.distinct() != isDistinct;
  }

  /** A column that the keys determine can be a key too, and splits no group. */
  private GroupKeys withDependents(BoundBlock block, Binder binder) {
    List<Expr> keys = all();
    Set<Expr.Field> dependents = new LinkedHashSet<>();
    block.results().forEach(result -> collect(result, keys, binder, dependents));
    List<Expr> shared =
        keys.stream().filter(key -> sets.stream().allMatch(set -> set.contains(key))).toList();
    FunctionalDependencies dependencies =
        new FunctionalDependencies(shared, block.rows(), binder.sources());
    for (Expr.Field field : dependents) {
      if (!dependencies.determines(field)) {
        throw Declined.suspect(
            "a column is not grouped, nor fixed by a key that Connex sees; add it to GROUP BY",
            binder.sources().describe(field));
      }
    }
    CarriedColumns odd = CarriedColumns.among(dependents, dependencies, sets, binder);
    List<Expr> more =
        Stream.concat(dependents.stream().filter(field -> !odd.contains(field)), odd.keys())
            .toList();
    return new GroupKeys(
        sets.stream()
            .map(set -> Stream.concat(set.stream(), more.stream()).distinct().toList())
            .toList(),
        isDistinct,
        odd);
  }

  private static void collect(
      Expr expr, List<Expr> keys, Binder binder, Set<Expr.Field> ungrouped) {
    if (keys.contains(expr) || binder.functions().isAggregate(expr)) {
      return;
    }
    if (expr instanceof Expr.Field field) {
      ungrouped.add(field);
    }
    expr.operands().forEach(operand -> collect(operand, keys, binder, ungrouped));
  }
}
