package io.connex.sql.syntax;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Copies the user's tokens into SQL that stands alone. A WITH clause is dropped and each of its
 * tables written out where it is used, so that no name can mean something else in its new place.
 */
final class Printer {
  /** Chains of tables that each use the last one twice would otherwise double without end. */
  private static final int MAX_TOKENS = 1 << 19;

  private final Outline outline;
  private final Tokens tokens;
  private final Map<Integer, Map.Entry<Span, SqlText>> replacements = new HashMap<>();
  private int printed;
  private int depth;

  Printer(Outline outline, Map<Span, SqlText> replacements) {
    this.outline = outline;
    this.tokens = outline.tokens;
    replacements.entrySet().forEach(entry -> this.replacements.put(entry.getKey().from(), entry));
  }

  SqlText print(Span span) {
    if (++depth > 2 * Tokens.MAX_DEPTH) {
      throw new Declined("the statement nests more than " + Tokens.MAX_DEPTH + " deep");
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
        text.add(block.aggregates() ? new SqlText.Block(block.id(), original) : original);
        at = block.span().to();
      }
    }
    depth--;
    return text.build();
  }

  /** Prints one token, or something that starts with it, and gives the position after that. */
  private int printPart(int at, SqlText.Builder text) {
    if (++printed > MAX_TOKENS) {
      throw new Declined("the statement is too long with its WITH tables written out");
    }
    Map.Entry<Span, SqlText> replacement = replacements.get(at);
    if (replacement != null) {
      text.add(" ").add(replacement.getValue()).add(" ");
      return replacement.getKey().to();
    }
    Query subquery = outline.subqueries.get(at);
    if (subquery != null) {
      text.add("(").add(print(subquery.body())).add(")");
      return tokens.skip(at);
    }
    CommonTable common = outline.commonTableUses.get(at);
    Token token = tokens.get(at);
    if (common != null) {
      text.add(" ").add(inline(common)).add(hasAlias(at) ? " " : " " + token.text());
    } else if (token.kind() == Token.Kind.PARAMETER) {
      text.add(new SqlText.Parameter(token.parameter()));
    } else {
      text.add(outline.tableUses.contains(at) ? new SqlText.TableRead() : "").add(token.text());
    }
    return at + 1;
  }

  private SqlText inline(CommonTable common) {
    SqlText body = SqlText.of("(", print(common.query().body()), ")");
    if (common.columns().isEmpty()) {
      return body;
    }
    String columns =
        common.columns().stream().map(SqlText::quote).collect(Collectors.joining(", "));
    return SqlText.of("(SELECT * FROM ", body, " cx_with(", columns, "))");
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
