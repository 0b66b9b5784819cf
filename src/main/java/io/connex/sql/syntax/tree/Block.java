package io.connex.sql.syntax.tree;

import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Tokens;
import io.connex.vocabulary.SqlText;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One SELECT with its clauses. It is parsed only when someone needs to understand it. */
public final class Block {
  private final Outline outline;
  private final Span span;
  private final boolean aggregates;
  private final Supplier<Select> parser;
  private volatile @Nullable Select parsed;

  public Block(Outline outline, Span span, boolean aggregates, Supplier<Select> parser) {
    this.parser = parser;
    this.outline = outline;
    this.span = span;
    this.aggregates = aggregates;
  }

  /** Identifies the block within its statement. */
  public int id() {
    return span.from();
  }

  public Span span() {
    return span;
  }

  /** Whether it has GROUP BY, HAVING, DISTINCT or a call of a well-known aggregate. */
  public boolean aggregates() {
    return aggregates;
  }

  /** Whether it has stand-ins for provenance functions, so that the database must not answer it. */
  public boolean asksProvenance() {
    return outline.provenanceBlocks.contains(id());
  }

  /** Whether it is the whole statement, but for a WITH clause. */
  public boolean isOutermost() {
    return span.to() == outline.tokens.size() && !outline.tokens.get(span.from() - 1).isName();
  }

  /** Whether it lies in an expression or under LATERAL, where it may read columns further out. */
  public boolean mayBeCorrelated() {
    return outline.subqueries.keySet().stream()
        .filter(open -> !outline.tableQueries.contains(open))
        .anyMatch(open -> open < span.from() && span.from() < outline.tokens.skip(open));
  }

  /** Whether it is VALUES, each of whose rows is then an item of the select list. */
  public boolean isValues() {
    return outline.tokens.is(span.from(), "values");
  }

  /** The nearest call around a stretch, FILTER included, whose name is one word; null if none. */
  public @Nullable Span callAround(Span inner, String name) {
    Tokens tokens = outline.tokens;
    for (int at = inner.from() - 1; at > span.from(); at--) {
      if (tokens.is(at, name) && tokens.is(at + 1, "(") && !tokens.is(at - 1, ".")) {
        Span call = new Span(at, tokens.skipCall(at));
        if (call.contains(inner)) {
          return call;
        }
      }
    }
    return null;
  }

  /** Whether its statement has a JDBC escape. */
  public boolean hasEscapes() {
    return outline.tokens.hasEscapes;
  }

  /** The user's text, with each common table expression written out where it is used. */
  public SqlText text() {
    return new Printer(outline, Map.of()).print(span);
  }

  /** Its clauses, or {@link io.connex.algebra.Declined} if they are not understood. */
  public Select select() {
    Select select = parsed;
    if (select == null) {
      select = parser.get();
      parsed = select;
    }
    return select;
  }
}
