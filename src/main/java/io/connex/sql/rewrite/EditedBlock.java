package io.connex.sql.rewrite;

import io.connex.algebra.Declined;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BlockScope;
import io.connex.sql.syntax.ClauseSpans;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.StatementEditor;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.QueryExpression;
import io.connex.sql.syntax.tree.Select;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A block as a {@link StatementRule} gets it, with the means to understand and to change it. */
record EditedBlock(ParsedStatement statement, Block block, Binder binder, StatementEditor editor) {
  Select select() {
    return block.select();
  }

  ClauseSpans spans() {
    return new ClauseSpans(statement.tokens(), block);
  }

  BlockScope bindFrom() {
    return new BlockScope(binder, block);
  }

  /** Whether it reads tables, and no block around it has columns that it could see. */
  boolean standsAlone() {
    return !block.mayBeCorrelated() && select().from() != null;
  }

  /** The block of a subquery that is one SELECT from tables, with no WITH clause of its own. */
  Optional<EditedBlock> blockOf(QueryExpression query) {
    return query
        .onlyBlock()
        .filter(only -> query.inParentheses().from() == only.id() - 1)
        .filter(EditedBlock::readsTables)
        .map(only -> new EditedBlock(statement, only, binder, editor));
  }

  private static boolean readsTables(Block block) {
    try {
      return block.select().from() != null;
    } catch (Declined notUnderstood) {
      return false;
    }
  }

  /** Whether an item stands in this block's own FROM clause, and not in a subquery there. */
  boolean isOwnTable(FromItem table) {
    return holds(select().from(), table);
  }

  @SuppressWarnings("ReferenceEquality") // An equal item may stand in another block.
  private static boolean holds(@Nullable FromItem from, FromItem table) {
    return from == table
        || (from instanceof FromItem.Join join
            && (holds(join.left(), table) || holds(join.right(), table)));
  }

  /** Whether its parenthesis follows one of these words. */
  boolean follows(String... words) {
    return List.of(words).contains(statement.tokens().get(block.id() - 2).key());
  }

  /** The expressions of the select list. */
  List<Expr> values() {
    return select().items().stream()
        .filter(Select.Value.class::isInstance)
        .map(item -> ((Select.Value) item).expression())
        .toList();
  }

  /** Those, and the expressions of HAVING, DISTINCT ON and ORDER BY. */
  List<Expr> results() {
    return Stream.of(
            values().stream(),
            Stream.ofNullable(select().having()),
            select().distinctOn().stream(),
            select().orderBy().stream().map(Select.SortKey::expression))
        .flatMap(clause -> clause)
        .toList();
  }

  /** Whether it makes groups, other than by DISTINCT. */
  boolean groups() {
    return !select().groupBy().isEmpty()
        || select().having() != null
        || results().stream().anyMatch(binder.functions()::needsGroup);
  }

  /** Whether it sorts, or one of its rows or groups can affect what becomes of another. */
  boolean comparesRows() {
    return !select().distinctOn().isEmpty()
        || !select().orderBy().isEmpty()
        || select().windows() != null
        || results().stream().anyMatch(e -> e.contains(binder.functions()::seesOtherRows));
  }

  /** Whether it only joins, filters and computes, perhaps with DISTINCT. */
  boolean isPlain() {
    return !groups() && !comparesRows() && select().limit().isEmpty();
  }

  static List<Expr.Subquery> subqueriesIn(Stream<Expr> expressions) {
    return expressions
        .flatMap(Expr::walk)
        .filter(Expr.Subquery.class::isInstance)
        .map(Expr.Subquery.class::cast)
        .distinct()
        .toList();
  }
}
