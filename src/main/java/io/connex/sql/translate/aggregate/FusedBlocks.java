package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Portability;
import io.connex.sql.bind.Sources;
import io.connex.sql.rewrite.Rewriter;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A block together with the aggregate blocks inside it that it is to be fused with.
 *
 * <p>Before: {@code SELECT a, MAX(s) FROM (SELECT a, b, SUM(x) s FROM J GROUP BY a, b) GROUP BY a}.
 * After: the rows of J, the inner keys {@code a, b}, and {@code MAX(s)} lowered to {@code
 * MAX(SUM(x))}.
 */
public final class FusedBlocks {
  private final Binder binder;
  private final JoinTree rows;

  /** What the innermost block computes from its groups. */
  private final List<Expr> results;

  /** Outermost first. */
  private final List<Level> levels;

  /** An inner block, known to the one around it as a source. */
  private record Level(
      int source, List<Expr> outputs, List<Expr> keys, @Nullable JoinedBackTable joinedBack) {}

  /** A block that is fused with none. */
  public FusedBlocks(Binder binder, BoundBlock block) {
    this(binder, block.rows(), block.results(), List.of());
  }

  private FusedBlocks(Binder binder, JoinTree rows, List<Expr> results, List<Level> levels) {
    this.binder = binder;
    this.rows = rows;
    this.results = results;
    this.levels = levels;
  }

  /** The rows that the innermost block aggregates, with the conditions of all. */
  public JoinTree rows() {
    return rows;
  }

  FusedBlocks withRows(JoinTree others) {
    return new FusedBlocks(binder, others, results, levels);
  }

  /** The group keys of the inner blocks, innermost first, without constants. */
  public List<List<Expr>> innerKeys() {
    List<List<Expr>> keys = new ArrayList<>();
    for (Level level : levels) {
      keys.add(
          0,
          level.keys().stream().map(this::lowerKey).filter(k -> !Sources.of(k).isEmpty()).toList());
    }
    return keys;
  }

  /** An expression of any of the blocks, in terms of the innermost one's rows. */
  public Expr lower(Expr expr) {
    Expr lowered = expr;
    for (Level level : levels) {
      lowered = substitute(lowered, level, true);
    }
    return lowered;
  }

  /** The same for an expression that must have a value for each of those rows. */
  public Expr lowerKey(Expr expr) {
    Expr lowered = lower(expr);
    if (binder.functions().needsGroup(lowered)) {
      throw new Declined("an inner aggregate is grouped or filtered on");
    }
    return lowered;
  }

  /**
   * These blocks with one more, if their rows are just the groups of one, or those joined back to a
   * table.
   */
  public Optional<FusedBlocks> deeper() {
    List<Integer> sources = List.copyOf(rows.sources());
    try {
      for (int i = 0; sources.size() <= 2 && i < sources.size(); i++) {
        Optional<FusedBlocks> fused = withBlockOf(sources.get(i));
        if (fused.isPresent()) {
          return fused;
        }
      }
      return Optional.empty();
    } catch (Declined notFusable) {
      return Optional.empty();
    }
  }

  private Optional<FusedBlocks> withBlockOf(int source) {
    if (!(binder.sources().get(source).item() instanceof FromItem.Derived derived)
        || derived.query().mustBeReadOnce()) {
      return Optional.empty();
    }
    Integer table = rows.sources().stream().filter(id -> id != source).findFirst().orElse(null);
    if (table != null && binder.sources().primaryKeyOf(table).isEmpty()) {
      return Optional.empty();
    }
    return derived
        .query()
        .onlyBlock()
        .filter(block -> block.aggregates() && !block.asksProvenance())
        .map(binder::bind)
        .filter(block -> block.keepsEveryRow(binder.functions()))
        .filter(block -> !derived.shared() || isExact(block))
        .flatMap(
            block ->
                table == null
                    ? around(block, source, rows.allConditions(), null)
                    : joinedBack(block, source, table));
  }

  private Optional<FusedBlocks> joinedBack(BoundBlock block, int source, int table) {
    JoinTree join = rows;
    List<Expr> conditions = new ArrayList<>();
    while (join instanceof JoinTree.Inner && join.parts().size() == 1) {
      conditions.addAll(join.conditions());
      join = join.parts().get(0);
    }
    boolean left =
        join instanceof JoinTree.Outer outer && outer.optional().equals(new JoinTree.Leaf(table));
    if (!left && !(join instanceof JoinTree.Inner)) {
      return Optional.empty();
    }
    // What an inner join's equality becomes still drops the groups that have no key.
    conditions.addAll(left ? join.parts().get(0).allConditions() : join.allConditions());
    return JoinedBackTable.of(table, source, block, join.conditions(), left, binder.sources())
        .flatMap(twin -> around(block, source, conditions, twin));
  }

  /** Two uses of one WITH table see the same sums, so neither may round in its own way. */
  private boolean isExact(BoundBlock block) {
    return block.outputs().stream()
        .flatMap(output -> output.expression().walk())
        .filter(Expr.Field.class::isInstance)
        .noneMatch(field -> binder.sources().typeOf(field).kind() == Kind.FLOAT);
  }

  private Optional<FusedBlocks> around(
      BoundBlock block, int source, List<Expr> conditions, @Nullable JoinedBackTable joinedBack) {
    GroupKeys keys = GroupKeys.of(block, binder);
    if (keys.sets().size() > 1 || keys.all().isEmpty() || block.distinct() != keys.isDistinct()) {
      return Optional.empty();
    }
    List<Level> more = new ArrayList<>(levels);
    List<Expr> outputs = block.outputs().stream().map(BoundBlock.Output::expression).toList();
    Set<Expr> kept = new LinkedHashSet<>(keys.all());
    if (joinedBack != null) {
      kept.addAll(joinedBack.joinColumns(Rewriter.rewrite(block).rows(), results, binder));
    }
    more.add(new Level(source, outputs, List.copyOf(kept), joinedBack));
    FusedBlocks unfiltered = new FusedBlocks(binder, block.rows(), block.results(), more);
    List<Expr> lowered = conditions.stream().map(unfiltered::lowerKey).toList();
    // The conditions of the blocks around it take part in its rewrites.
    BoundBlock filtered = block.withRows(new JoinTree.Inner(List.of(block.rows()), lowered));
    return Optional.of(unfiltered.withRows(Rewriter.rewrite(filtered).rows()));
  }

  /**
   * A whole expression, or an aggregate's whole argument, is taken as it is and not computed with.
   */
  private Expr substitute(Expr expr, Level level, boolean whole) {
    JoinedBackTable twin = level.joinedBack();
    if (twin != null && expr instanceof Expr.Field column && column.source() == twin.outer()) {
      return twin.inside(column);
    }
    if (!(expr instanceof Expr.Field field) || field.source() != level.source()) {
      boolean aggregate = binder.functions().isAggregate(expr);
      return expr.map(operand -> substitute(operand, level, aggregate));
    }
    Expr output = level.outputs().get(field.column());
    boolean taken =
        binder.functions().isAggregate(output) || (whole && level.keys().contains(output));
    if (!Portability.isPortable(Portability.inPlaceOfName(output))
        || (!taken && output.contains(part -> level.keys().contains(part) && hasSpellings(part)))) {
      throw new Declined("a subquery's column cannot be computed before its GROUP BY");
    }
    return Portability.inPlaceOfName(output);
  }

  /** A function could tell apart the equal values of such a key, and so split its group. */
  private boolean hasSpellings(Expr key) {
    ColumnType type = binder.sources().typeOf(key);
    return SqlTypes.hasSpellings(type.kind()) || !SqlTypes.isRestorable(type) || !type.comparable();
  }
}
