package io.connex.sql.syntax.tree;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.vocabulary.SqlText;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Copies the user's tokens into SQL that stands alone. A WITH clause is dropped and each of its
 * tables written out where it is used, so that no name can mean something else in its new place.
 */
public final class Printer {
  /** Chains of tables that each use the last one twice would otherwise double without end. */
  private static final int MAX_TOKENS = 1 << 19;

  private final Outline outline;
  private final Tokens tokens;
  private final Map<Integer, Map.Entry<Span, SqlText>> replacements = new HashMap<>();
  private int printed;
  private int depth;

  /** Inside a recursive table no block is marked, since it may read the rows so far. */
  private int recursions;

  private boolean strict;

  public Printer(Outline outline, Map<Span, SqlText> replacements) {
    this.outline = outline;
    this.tokens = outline.tokens;
    replacements.entrySet().forEach(entry -> this.replacements.put(entry.getKey().from(), entry));
  }

  /** Quotes names so that one without a column is an error, and never a string. */
  Printer strictly() {
    strict = true;
    return this;
  }

  SqlText print(QueryExpression query) {
    SqlText text = printBody(query);
    return query.mustBeReadOnce()
        ? SqlText.of(new SqlText.SingleRead(query.body().from()), text)
        : text;
  }

  /** A recursive table keeps a WITH clause of its own, under a name that hides nothing. */
  private SqlText printBody(QueryExpression query) {
    CommonTable table = outline.recursions.get(query.body().from());
    if (table == null) {
      return print(query.body());
    }
    recursions++;
    SqlText body = print(query.body());
    recursions--;
    String name = recursiveName(table);
    return SqlText.of(
        "WITH RECURSIVE " + name + columnsOf(table) + " AS (", body, ") SELECT * FROM " + name);
  }

  private static String recursiveName(CommonTable table) {
    return "cx_recursive" + table.query().body().from();
  }

  private String columnsOf(CommonTable table) {
    return table.columns().isEmpty() ? "" : tokens.syntax().columnList(table.columns());
  }

  public SqlText print(Span span) {
    if (++depth > 2 * Tokens.MAX_DEPTH) {
      throw Tokens.tooDeep();
    }
    SqlText.Builder text = new SqlText.Builder();
    int at = span.from();
    while (at < span.to()) {
      text.add(at > span.from() && tokens.get(at).spaced() ? " " : "");
      Block block = outline.blocks.get(at);
      if (block == null) {
        at = printPart(at, text);
      } else {
        SqlText original =
            SqlText.of(tokens.get(at).text(), " ", print(new Span(at + 1, block.span().to())));
        boolean marked = block.aggregates() && recursions == 0;
        text.add(marked ? new SqlText.Block(block.id(), original) : original);
        at = block.span().to();
      }
    }
    depth--;
    return text.build();
  }

  /** Prints one token, or something that starts with it, and gives the position after that. */
  private int printPart(int at, SqlText.Builder text) {
    if (++printed > MAX_TOKENS) {
      throw new Declined(
          Code.RESOURCE, "the statement is too long with its WITH tables written out");
    }
    Map.Entry<Span, SqlText> replacement = replacements.get(at);
    if (replacement != null) {
      text.add(" ").add(replacement.getValue()).add(" ");
      return replacement.getKey().to();
    }
    QueryExpression subquery = outline.subqueries.get(at);
    if (subquery != null) {
      text.add("(").add(print(subquery.body())).add(")");
      return tokens.skip(at);
    }
    CommonTable common = outline.commonTableUses.get(at);
    CommonTable itself = outline.recursiveUses.get(at);
    Token token = tokens.get(at);
    if (common != null) {
      text.add(" ").add(inline(common)).add(aliasFor(at));
    } else if (itself != null) {
      text.add(" " + recursiveName(itself)).add(aliasFor(at));
    } else if (token.kind() == Token.Kind.PARAMETER) {
      text.add(new SqlText.Parameter(token.parameter()));
    } else {
      text.add(
              outline.tableUses.contains(at)
                  ? new SqlText.TableRead(tokens.tableName(at).table())
                  : "")
          .add(strict && token.mayBeString(tokens.syntax()) ? token.key() : token.text())
          .add(tokens.mayChooseRows(at) ? new SqlText.RowChoice() : "");
    }
    return at + 1;
  }

  private SqlText inline(CommonTable common) {
    SqlText body = SqlText.of("(", print(common.query()), ")");
    if (common.columns().isEmpty()) {
      return body;
    }
    return SqlText.of(
        "(SELECT * FROM ", tokens.syntax().renamed(body, "cx_with", common.columns()), ")");
  }

  /** After a parenthesis SQLite would take a bare alias such as {@code over} for a keyword. */
  private String aliasFor(int table) {
    return tokens.is(table + 1, "as")
        ? " "
        : " AS " + (hasAlias(table) ? "" : tokens.get(table).text());
  }

  private boolean hasAlias(int table) {
    int next = table + 1;
    return tokens.get(next).isName()
        && !tokens.isKeyword(next, Keywords.AFTER_FROM)
        && !tokens.isKeyword(next, Keywords.JOIN_WORDS)
        && !tokens.isKeyword(next, Keywords.SET_OPERATORS)
        && !tokens.isKeyword(next, Set.of("on", "using"));
  }
}
