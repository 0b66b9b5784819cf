package io.connex.sql.rewrite;

import io.connex.algebra.Declined;
import io.connex.sql.bind.BlockScope;
import io.connex.sql.syntax.ClauseSpans;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Select;
import io.connex.vocabulary.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prepares a block for more joins in place of its subqueries. Their ON must see all of its tables,
 * {@code *} must not show them, and a column that a subquery named must keep its label.
 */
final class ExtraJoins {
  private ExtraJoins() {}

  /** Makes all of those edits, or declines and makes none. */
  static void prepare(EditedBlock block, BlockScope scope) {
    List<Runnable> edits = new ArrayList<>();
    joinListedTables(block, edits);
    keepColumns(block, scope, edits);
    edits.forEach(Runnable::run);
  }

  private static void joinListedTables(EditedBlock block, List<Runnable> edits) {
    ClauseSpans spans = block.spans();
    List<Span> listed = spans.split(spans.from());
    for (Span item : listed.subList(1, listed.size())) {
      if (spans.find("join") < spans.from().to()) {
        throw new Declined("a FROM clause has both commas and joins");
      }
      edits.add(() -> block.editor().replace(new Span(item.from() - 1, item.from()), "CROSS JOIN"));
    }
  }

  private static void keepColumns(EditedBlock block, BlockScope scope, List<Runnable> edits) {
    Syntax syntax = block.binder().syntax();
    List<Select.Item> items = block.select().items();
    List<Span> spans = block.spans().items();
    for (int i = 0; i < items.size(); i++) {
      Span span = spans.get(i);
      if (items.get(i) instanceof Select.Star star && star.qualifier().isEmpty()) {
        String stars =
            aliasesIn(Objects.requireNonNull(block.select().from()))
                .map(alias -> syntax.quote(alias) + ".*")
                .collect(Collectors.joining(", "));
        edits.add(() -> block.editor().replace(span, stars));
      } else if (items.get(i) instanceof Select.Value value
          && value.alias() == null
          && value.expression().contains(Expr.Subquery.class::isInstance)) {
        int column = items.subList(0, i).stream().mapToInt(scope::widthOf).sum();
        String label =
            block.binder().catalog().columnsOf(block.block().text().original()).get(column);
        edits.add(() -> block.editor().insertAfter(span.to() - 1, "AS " + syntax.quote(label)));
      }
    }
  }

  /** The names of the tables whose columns {@code *} shows, in order. */
  private static Stream<String> aliasesIn(FromItem from) {
    List<String> aliases = new ArrayList<>();
    addAliases(from, aliases);
    if (aliases.contains("") || aliases.stream().distinct().count() < aliases.size()) {
      throw new Declined("the columns of * cannot be listed table by table");
    }
    return aliases.stream();
  }

  /** An empty one stands for columns that no name gives. */
  private static void addAliases(FromItem item, List<String> aliases) {
    if (item instanceof FromItem.Join join
        && (join.kind() == FromItem.JoinKind.INNER || join.kind() == FromItem.JoinKind.LEFT)
        && !join.natural()
        && join.using().isEmpty()) {
      addAliases(join.left(), aliases);
      addAliases(join.right(), aliases);
    } else if (item instanceof FromItem.Table table) {
      aliases.add(table.alias().name());
    } else {
      aliases.add(item instanceof FromItem.Derived derived ? derived.alias().name() : "");
    }
  }
}
