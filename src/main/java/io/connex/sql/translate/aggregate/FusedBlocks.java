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
import java.util.List;
import java.util.Optional;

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

  /** Outermost first. */
  private final List<Level> levels;

  /** An inner block, known to the one around it as a source. */
  private record Level(int source, List<Expr> outputs, List<Expr> keys) {}

  /** A block that is fused with none. */
  public FusedBlocks(Binder binder, JoinTree rows) {
    this(binder, rows, List.of());
  }

  private FusedBlocks(Binder binder, JoinTree rows, List<Level> levels) {
    this.binder = binder;
    this.rows = rows;
    this.levels = levels;
  }

  /** The rows that the innermost block aggregates, with the conditions of all. */
  public JoinTree rows() {
    return rows;
  }

  FusedBlocks withRows(JoinTree others) {
    return new FusedBlocks(binder, others, levels);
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

  /** These blocks with one more, if their rows are just the groups of one. */
  public Optional<FusedBlocks> deeper() {
    List<Expr> conditions = new ArrayList<>();
    JoinTree tree = rows;
    while (tree instanceof JoinTree.Inner inner && inner.parts().size() == 1) {
      conditions.addAll(inner.conditions());
      tree = inner.parts().get(0);
    }
    if (!(tree instanceof JoinTree.Leaf leaf)
        || !(binder.sources().get(leaf.source()).item() instanceof FromItem.Derived derived)) {
      return Optional.empty();
    }
    try {
      return derived
          .query()
          .onlyBlock()
          .filter(block -> block.aggregates() && !block.asksProvenance())
          .map(binder::bind)
          .filter(block -> block.keepsEveryRow(binder.functions()))
          .filter(block -> !derived.shared() || isExact(block))
          .flatMap(block -> around(block, leaf.source(), conditions));
    } catch (Declined notFusable) {
      return Optional.empty();
    }
  }

  /** Two uses of one WITH table see the same sums, so neither may round in its own way. */
  private boolean isExact(BoundBlock block) {
    return block.outputs().stream()
        .flatMap(output -> output.expression().walk())
        .filter(Expr.Field.class::isInstance)
        .noneMatch(field -> binder.sources().typeOf(field).kind() == Kind.FLOAT);
  }

  private Optional<FusedBlocks> around(BoundBlock block, int source, List<Expr> conditions) {
    GroupKeys keys = GroupKeys.of(block, binder);
    if (keys.sets().size() > 1 || keys.all().isEmpty() || block.distinct() != keys.isDistinct()) {
      return Optional.empty();
    }
    List<Level> more = new ArrayList<>(levels);
    List<Expr> outputs = block.outputs().stream().map(BoundBlock.Output::expression).toList();
    more.add(new Level(source, outputs, keys.all()));
    FusedBlocks unfiltered = new FusedBlocks(binder, block.rows(), more);
    List<Expr> lowered = conditions.stream().map(unfiltered::lowerKey).toList();
    // The conditions of the blocks around it take part in its rewrites.
    BoundBlock filtered = block.withRows(new JoinTree.Inner(List.of(block.rows()), lowered));
    return Optional.of(new FusedBlocks(binder, Rewriter.rewrite(filtered).rows(), more));
  }

  /**
   * A whole expression, or an aggregate's whole argument, is taken as it is and not computed with.
   */
  private Expr substitute(Expr expr, Level level, boolean whole) {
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
