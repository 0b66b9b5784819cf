package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Select;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The FROM clause of a block, bound by itself, so that a rule can ask what single expressions mean
 * there. The block need not aggregate, and the rest of it need not be understood.
 */
public final class BlockScope {
  private final Binder binder;
  private final FromBinder.Bound from;

  /** Every name that is found in a block further out passes through this. */
  private final @Nullable Scope boundary;

  private final boolean correlated;

  /**
   * A bound expression, and whose columns it reads.
   *
   * @param own whether it reads this block's
   * @param outer whether it reads those of a block around it
   */
  public record Meaning(Expr bound, boolean own, boolean outer) {}

  /** The scope of a block that stands alone. */
  public BlockScope(Binder binder, Block block) {
    this(binder, block, null);
  }

  private BlockScope(Binder binder, Block block, @Nullable Scope around) {
    FromItem tables = block.select().from();
    if (tables == null) {
      throw new Declined("the block has no FROM clause");
    }
    this.binder = binder;
    this.boundary =
        around == null ? null : new Scope(List.of(), List.of(), around, binder.syntax());
    FromBinder names = new FromBinder(binder, block, boundary, false);
    this.from = around == null ? names.bindNames(tables) : names.bind(tables, false);
    this.correlated = boundary != null && !boundary.escaped.isEmpty();
    binder.noteAliases(block.select(), from.scope());
  }

  /** The scope of a subquery in one of this block's expressions. */
  public BlockScope inner(Block subquery) {
    return new BlockScope(binder, subquery, from.scope());
  }

  public Binder binder() {
    return binder;
  }

  /** The rows of the FROM clause, before WHERE. */
  public JoinTree rows() {
    return from.tree();
  }

  /** Whether the FROM clause itself reads a column further out. */
  public boolean isCorrelated() {
    return correlated;
  }

  public Meaning meaningOf(Expr expr) {
    if (boundary != null) {
      boundary.escaped.clear();
    }
    Expr bound = binder.bind(expr, from.scope());
    return new Meaning(
        bound,
        !Collections.disjoint(Sources.of(bound), rows().sources()),
        boundary != null && !boundary.escaped.isEmpty());
  }

  /** How many columns an entry of the select list gives. */
  public int widthOf(Select.Item item) {
    return item instanceof Select.Star star ? from.scope().expand(star.qualifier()).size() : 1;
  }
}
