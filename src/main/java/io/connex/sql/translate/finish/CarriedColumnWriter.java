package io.connex.sql.translate.finish;

import io.connex.algebra.Declined;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.Source;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.translate.aggregate.CarriedColumns;
import io.connex.sql.translate.aggregate.Groups;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.util.List;
import java.util.Objects;

/**
 * Writes the SQL by which a finish gets its {@link CarriedColumns}. Under a LIMIT each lookup is a
 * subquery, which PostgreSQL runs only for the rows that it keeps. Otherwise the table is joined.
 */
final class CarriedColumnWriter {
  private final TranslationContext context;
  private final CarriedColumns carried;
  private final Groups groups;
  private final boolean inSubqueries;

  CarriedColumnWriter(
      TranslationContext context, BoundBlock block, CarriedColumns carried, Groups groups) {
    this.context = context;
    this.carried = carried;
    this.groups = groups;
    // The columns of a joined table would not be grouped.
    this.inSubqueries =
        groups.areRegrouped()
            || (!block.limit().isEmpty() && !block.distinct() && areOnlyShown(block));
    if (groups.areRegrouped()
        && block.results().stream()
            .flatMap(Expr::walk)
            .anyMatch(
                part ->
                    part instanceof Expr.Subquery
                        && part.contains(carried.lookups()::containsKey))) {
      throw new Declined(
          "a subquery reads an ungrouped column beside an aggregate that the database computes");
    }
  }

  /** The results begin with the outputs. In a subquery, a WITH table could hide the table. */
  private boolean areOnlyShown(BoundBlock block) {
    List<Expr> results = block.results();
    return results.stream()
            .skip(block.outputs().size())
            .noneMatch(result -> result.contains(carried::contains))
        && results.stream()
            .flatMap(Expr::walk)
            .filter(part -> part instanceof Expr.Subquery || context.functions.seesOtherRows(part))
            .noneMatch(part -> part.contains(carried::contains));
  }

  SqlText valueOf(Expr.Field column) {
    Expr text = carried.texts().get(column);
    if (text != null) {
      return SqlText.of(SqlTypes.cast(groups.sendKey(text), context.sources.typeOf(column)));
    }
    List<Expr.Field> key = Objects.requireNonNull(carried.lookups().get(column));
    return inSubqueries
        ? SqlText.of(
            "(SELECT ", nameOf(column), " FROM ", tableOf(key), " WHERE ", matches(key), ")")
        : nameOf(column);
  }

  /** What follows the sent groups in the FROM clause. A row of NULLs has no key, and finds none. */
  SqlText joins() {
    return SqlText.join(
        "",
        carried.lookups().values().stream()
            .distinct()
            .filter(key -> !inSubqueries)
            .map(key -> SqlText.of(" LEFT JOIN ", tableOf(key), " ON ", matches(key)))
            .toList());
  }

  private SqlText matches(List<Expr.Field> key) {
    return SqlText.join(
        " AND ",
        key.stream().map(part -> SqlText.of(nameOf(part), " = ", groups.sendKey(part))).toList());
  }

  private SqlText tableOf(List<Expr.Field> key) {
    return sourceOf(key.get(0)).as(aliasOf(key.get(0)));
  }

  private SqlText nameOf(Expr.Field column) {
    return sourceOf(column).column(aliasOf(column), column.column());
  }

  private Source sourceOf(Expr.Field column) {
    return context.sources.get(column.source());
  }

  private static String aliasOf(Expr.Field column) {
    return "cx_row" + column.source();
  }
}
