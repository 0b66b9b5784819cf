package io.connex.sql.syntax.parser;

import io.connex.algebra.Declined;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.CommonTable;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.FromItem.Alias;
import io.connex.sql.syntax.tree.FromItem.JoinKind;
import io.connex.sql.syntax.tree.Outline;
import io.connex.sql.syntax.tree.Printer;
import io.connex.sql.syntax.tree.QueryExpression;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.select.Join;
import net.sf.jsqlparser.statement.select.ParenthesedFromItem;
import net.sf.jsqlparser.statement.select.TableFunction;
import org.jspecify.annotations.Nullable;

/** Reads a FROM clause into a tree, in which a comma binds more loosely than JOIN. */
final class FromReader {
  private final Outline outline;
  private final Syntax syntax;
  private final Cursor cursor;

  /** What JSqlParser found and is yet to be read, in the order in which it is written. */
  private record Pending(Iterator<Join> joins, Iterator<Expression> conditions) {}

  FromReader(Outline outline, Cursor cursor) {
    this.outline = outline;
    this.syntax = outline.tokens.syntax();
    this.cursor = cursor;
  }

  FromItem read(net.sf.jsqlparser.statement.select.FromItem first, @Nullable List<Join> joins) {
    List<FromItem> listed = new ArrayList<>();
    FromItem current = item(first);
    List<Join> all = joins == null ? List.of() : joins;
    Pending pending =
        new Pending(
            all.iterator(),
            all.stream().flatMap(join -> join.getOnExpressions().stream()).iterator());
    while (pending.joins().hasNext()) {
      if (cursor.accept(",")) {
        FromItem next = item(pending.joins().next().getFromItem());
        if (syntax.has(SyntaxRule.TIGHT_COMMAS)) {
          current = product(current, next);
        } else {
          listed.add(current);
          current = next;
        }
      } else {
        current = join(current, pending);
      }
    }
    listed.add(current);
    return listed.stream().reduce(FromReader::product).orElseThrow();
  }

  private static FromItem product(FromItem left, FromItem right) {
    return new FromItem.Join(JoinKind.INNER, left, right, null, List.of(), false);
  }

  private FromItem join(FromItem left, Pending pending) {
    boolean natural = cursor.accept("natural");
    boolean cross = cursor.accept("cross");
    JoinKind kind = kind();
    cursor.accept(kind == JoinKind.INNER ? "inner" : "outer");
    cursor.expect("join");
    FromItem right = item(pending.joins().next().getFromItem());
    if (syntax.has(SyntaxRule.BACKTICKS) && !natural && !hasOwnCondition()) {
      return cross ? product(left, right) : withoutCondition(kind, left, right);
    }
    if (natural || (cross && !syntax.has(SyntaxRule.BACKTICKS))) {
      return new FromItem.Join(kind, left, right, null, List.of(), natural);
    }
    // In "a JOIN b JOIN c ON x ON y" the second join is the right side of the first.
    while (Keywords.JOIN_WORDS.contains(cursor.peek()) && pending.joins().hasNext()) {
      right = join(right, pending);
    }
    if (cursor.accept("using")) {
      return new FromItem.Join(kind, left, right, null, cursor.names(), false);
    }
    cursor.expect("on");
    Expr on = cursor.expression(pending.conditions().next());
    return new FromItem.Join(kind, left, right, on, List.of(), false);
  }

  private JoinKind kind() {
    if (cursor.accept("left")) {
      return JoinKind.LEFT;
    }
    if (cursor.accept("right")) {
      return JoinKind.RIGHT;
    }
    return cursor.accept("full") ? JoinKind.FULL : JoinKind.INNER;
  }

  /**
   * Whether a later ON or USING belongs to the join just read. MySQL and SQLite need none, and only
   * MySQL nests joins without parentheses.
   */
  private boolean hasOwnCondition() {
    Tokens tokens = outline.tokens;
    int open = 1;
    for (int at = cursor.origin(); !endsJoins(at); at = tokens.skip(at)) {
      if (tokens.is(at, "join") && syntax.has(SyntaxRule.TIGHT_COMMAS)) {
        return false;
      }
      open += tokens.is(at, "join") ? 1 : 0;
      open -= tokens.is(at, "natural") ? 1 : 0;
      if (tokens.isKeyword(at, Set.of("on", "using")) && --open == 0) {
        return true;
      }
    }
    return false;
  }

  private boolean endsJoins(int at) {
    return at >= cursor.end()
        || outline.tokens.isKeyword(at, Set.of(",", ")"))
        || outline.tokens.isKeyword(at, Keywords.AFTER_FROM);
  }

  private FromItem withoutCondition(JoinKind kind, FromItem left, FromItem right) {
    if (!syntax.has(SyntaxRule.TIGHT_COMMAS)) {
      // Versions of MySQL differ on whether a later RIGHT or NATURAL join takes both tables or one.
      int at = cursor.origin();
      while (!endsJoins(at) && !outline.tokens.isKeyword(at, Set.of("right", "natural", "using"))) {
        at = outline.tokens.skip(at);
      }
      if (kind != JoinKind.INNER || !endsJoins(at)) {
        throw new Declined(
            "a join without ON comes before a RIGHT, NATURAL or USING join; write CROSS JOIN");
      }
    }
    return new FromItem.Join(kind, left, right, null, List.of(), false);
  }

  private FromItem item(net.sf.jsqlparser.statement.select.FromItem item) {
    if (cursor.peek().equals("lateral") && outline.subqueries.containsKey(cursor.origin() + 1)) {
      cursor.expect("lateral");
    }
    int start = cursor.origin();
    QueryExpression subquery = outline.subqueries.get(start);
    if (subquery != null) {
      cursor.skipTo(outline.tokens.skip(start));
      return new FromItem.Derived(subquery, alias(item, ""), false);
    }
    if (item instanceof ParenthesedFromItem nested) {
      cursor.expect("(");
      FromItem tree = read(nested.getFromItem(), nested.getJoins());
      cursor.expect(")");
      if (nested.getAlias() != null) {
        throw new Declined("a join in parentheses has an alias; make it a subquery");
      }
      return tree;
    }
    if (!outline.tableUses.contains(start) && !outline.commonTableUses.containsKey(start)) {
      throw cursor.unexpected();
    }
    List<String> parts = new ArrayList<>();
    do {
      parts.add(cursor.name());
    } while (cursor.accept("."));
    TableName name = new TableName(parts, syntax.quoteMark());
    if (item instanceof TableFunction) {
      int arguments = cursor.origin();
      cursor.skipTo(outline.tokens.skip(arguments));
      requireNoColumn(arguments);
      String alias = alias(item, name.table()).name();
      Span span = new Span(start, cursor.origin());
      return new FromItem.Function(new Printer(outline, Map.of()).print(span), alias);
    }
    if (!(item instanceof Table)) {
      throw cursor.unexpected();
    }
    Alias alias = alias(item, name.table());
    CommonTable common = outline.commonTableUses.get(start);
    return common == null ? new FromItem.Table(name, alias) : use(common, alias);
  }

  /** A table function is LATERAL without saying so. */
  private void requireNoColumn(int open) {
    Tokens tokens = outline.tokens;
    int at = open;
    while (at < tokens.skip(open)) {
      Token name = tokens.get(at);
      if (name.isSurelyName()
          && !Keywords.mayBeNiladic(name.key())
          && !tokens.namesArgument(at)
          && !tokens.isKeyword(at + 1, Set.of("(", ".", "="))) {
        throw new Declined("a table function reads a column of another table", name.text());
      }
      at =
          outline.subqueries.containsKey(at)
              ? tokens.skip(at)
              : Math.max(at + 1, tokens.skipType(at));
    }
  }

  private FromItem use(CommonTable common, Alias alias) {
    List<String> columns = new ArrayList<>(alias.columns());
    common.columns().stream().skip(columns.size()).forEach(columns::add);
    return new FromItem.Derived(
        common.query(), new Alias(alias.name(), columns), outline.isShared(common));
  }

  private Alias alias(net.sf.jsqlparser.statement.select.FromItem item, String otherwise) {
    if (outline.tokens.isKeyword(cursor.origin(), Keywords.JOIN_PREFIXES)
        && outline.tokens.isKeyword(cursor.origin() + 1, Keywords.JOIN_WORDS)) {
      throw cursor.unexpected();
    }
    if (!cursor.accept("as") && item.getAlias() == null) {
      return new Alias(otherwise, List.of());
    }
    String name = cursor.name();
    // As in "t PARTITION (p0)", which is no alias at all.
    if (cursor.peek().equals("(") && syntax.has(SyntaxRule.NO_COLUMN_ALIASES)) {
      throw cursor.unexpected();
    }
    return new Alias(name, cursor.names());
  }
}
