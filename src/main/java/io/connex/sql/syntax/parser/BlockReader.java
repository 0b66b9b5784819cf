package io.connex.sql.syntax.parser;

import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Limit;
import io.connex.sql.syntax.tree.Outline;
import io.connex.sql.syntax.tree.Printer;
import io.connex.sql.syntax.tree.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.operators.relational.ExpressionList;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.statement.select.AllColumns;
import net.sf.jsqlparser.statement.select.OrderByElement;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.SelectItem;
import org.jspecify.annotations.Nullable;

/** Reads the clauses of one block. */
final class BlockReader {
  private final Outline outline;
  private final Span span;
  private final int limitStart;
  private final PlainSelect parsed;
  private final Cursor cursor;

  BlockReader(Outline outline, Span span) {
    this.outline = outline;
    this.span = span;
    this.limitStart = outline.tokens.find(span.from(), span.to(), Keywords.LIMITS);
    MaskedBlock masks = new MaskedBlock(outline, new Span(span.from(), limitStart));
    this.parsed = masks.parse();
    this.cursor = new Cursor(outline, masks);
  }

  Select read() {
    cursor.expect("select");
    boolean distinct = !cursor.accept("all") && cursor.accept("distinct");
    List<Expr> distinctOn = distinct && cursor.accept("on") ? distinctOn() : List.of();
    List<Select.Item> items = items();
    FromItem from =
        cursor.accept("from")
            ? new FromReader(outline, cursor).read(parsed.getFromItem(), parsed.getJoins())
            : null;
    Expr where = cursor.accept("where") ? cursor.expression(parsed.getWhere()) : null;
    List<Expr> groupBy = cursor.accept("group") ? groupBy() : List.of();
    Expr having = cursor.accept("having") ? cursor.expression(parsed.getHaving()) : null;
    Expr windows = windows();
    List<Select.SortKey> orderBy = cursor.accept("order") ? orderBy() : List.of();
    cursor.expect("");
    Limit.Clauses limit =
        new Limit.Clauses(
            new Printer(outline, Map.of()).print(new Span(limitStart, span.to())),
            new LimitReader(outline.tokens, limitStart).read(span.to()));
    return new Select(
        distinct && distinctOn.isEmpty(),
        distinctOn,
        items,
        from,
        where,
        groupBy,
        having,
        windows,
        orderBy,
        limit);
  }

  private List<Expr> distinctOn() {
    cursor.expect("(");
    List<Expr> keys =
        cursor.expressions(
            parsed.getDistinct().getOnSelectItems().stream()
                .map(item -> (Expression) item.getExpression())
                .toList());
    cursor.expect(")");
    return keys;
  }

  private List<Select.Item> items() {
    List<Select.Item> items = new ArrayList<>();
    for (SelectItem<?> item : parsed.getSelectItems()) {
      if (!items.isEmpty()) {
        cursor.expect(",");
      }
      if (item.getExpression() instanceof AllColumns) {
        List<String> qualifier = new ArrayList<>();
        while (!cursor.accept("*")) {
          qualifier.add(cursor.name());
          cursor.expect(".");
        }
        items.add(new Select.Star(qualifier));
      } else {
        Expr expression = cursor.expression(item.getExpression());
        boolean labelled = cursor.accept("as") || item.getAlias() != null;
        items.add(new Select.Value(expression, labelled ? cursor.name() : null));
      }
    }
    return items;
  }

  private List<Expr> groupBy() {
    cursor.expect("by");
    ExpressionList<Expression> keys = parsed.getGroupBy().getGroupByExpressionList();
    return keys instanceof ParenthesedExpressionList
        ? List.of(cursor.expression(keys))
        : cursor.expressions(keys);
  }

  private @Nullable Expr windows() {
    if (!cursor.peek().equals("window")) {
      return null;
    }
    return cursor.clause(
        parsed.getWindowDefinitions().stream()
            .flatMap(window -> NodeKinds.operandsOf(window).stream())
            .toList(),
        outline.tokens.find(cursor.origin(), limitStart, Set.of("order", "qualify")));
  }

  private List<Select.SortKey> orderBy() {
    cursor.expect("by");
    List<Select.SortKey> keys = new ArrayList<>();
    for (OrderByElement element : parsed.getOrderByElements()) {
      if (!keys.isEmpty()) {
        cursor.expect(",");
      }
      Expr expression = cursor.expression(element.getExpression());
      StringBuilder direction = new StringBuilder();
      for (String word : List.of("asc", "desc", "nulls", "first", "last")) {
        direction.append(cursor.accept(word) ? " " + word : "");
      }
      keys.add(new Select.SortKey(expression, direction.toString()));
    }
    return keys;
  }
}
