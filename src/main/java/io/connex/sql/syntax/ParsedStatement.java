package io.connex.sql.syntax;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.sql.syntax.parser.MentionReader;
import io.connex.sql.syntax.parser.OutlineReader;
import io.connex.sql.syntax.token.CallReplacer;
import io.connex.sql.syntax.token.SqlLexer;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.CommonTable;
import io.connex.sql.syntax.tree.Outline;
import io.connex.sql.syntax.tree.QueryExpression;
import io.connex.vocabulary.CallSites;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A statement that is a single query, with its blocks found. It depends on the text alone, so it
 * may be cached.
 */
public final class ParsedStatement {
  public static final int MAX_LENGTH = 1 << 20;
  private static final int MAX_TABLES = 64;

  private final Outline outline;
  private final Tokens tokens;
  private final SqlText original;
  private final SqlText text;
  private final QueryExpression query;
  private final ReferencedNames mentions;
  private final Set<Integer> newBlocks;

  /** Throws {@link Declined} for any text but a single query without side effects. */
  public ParsedStatement(String sql, Syntax syntax) {
    this(sql, syntax, StandIns.areNeeded(requireShort(sql), syntax));
  }

  private ParsedStatement(String sql, Syntax syntax, boolean standsIn) {
    this(new Tokens(standsIn ? StandIns.putInto(sql, syntax) : sql, syntax), standsIn, Set.of());
  }

  /** The offsets are those in the text at which rules have started a block. */
  ParsedStatement(Tokens tokens, boolean standsIn, Set<Integer> offsets) {
    this.tokens = tokens;
    outline = new Outline(tokens);
    query = new OutlineReader(outline).read(0, tokens.size(), Map.of());
    if (outline.tableUses.size() > MAX_TABLES) {
      throw new Declined(Code.RESOURCE, "the statement names more than " + MAX_TABLES + " tables");
    }
    if (standsIn) {
      outline.provenanceBlocks.addAll(StandIns.blocksOf(outline));
    }
    original = tokens.original();
    text = query.text();
    mentions = new MentionReader(outline).read();
    newBlocks =
        outline.blocks.keySet().stream()
            .filter(id -> offsets.contains(tokens.get(id).offset()))
            .collect(Collectors.toUnmodifiableSet());
    SideEffectCheck.requireNone(outline);
  }

  private static String requireShort(String sql) {
    if (sql.length() > MAX_LENGTH) {
      throw new Declined(
          Code.RESOURCE, "the statement is longer than " + MAX_LENGTH + " characters");
    }
    return sql;
  }

  /**
   * Any text with its parameters to be bound in order; {@link Declined} if even they are unclear.
   */
  public static SqlText cutAtParameters(String sql, Syntax syntax) {
    List<Token> all = SqlLexer.tokenize(sql, syntax);
    Tokens.requireJdbcParameters(all);
    return Tokens.cutAtParameters(sql, all);
  }

  /**
   * This statement if it can have come through JDBC, or {@link Declined} if it has a {@code $1}.
   */
  public ParsedStatement fromJdbc() {
    tokens.requireJdbcParameters();
    return this;
  }

  /** The text as it came but for any {@link StandIns}, with its parameters to be bound in order. */
  public SqlText original() {
    return original;
  }

  /** The same without any semicolon at its end, so that it can stand in parentheses. */
  public SqlText unterminated() {
    return tokens.unterminated();
  }

  /** The statement with each aggregate block marked. */
  public SqlText text() {
    return text;
  }

  /** What comes after its WITH clause. */
  public QueryExpression query() {
    return query;
  }

  /** Whether it has stand-ins, and so must never run as it is. */
  public boolean asksProvenance() {
    return !outline.provenanceBlocks.isEmpty();
  }

  public boolean hasParameters() {
    return original.has(SqlText.Parameter.class);
  }

  /** Whether it reads more than one table, or one more than once. */
  public boolean mayJoin() {
    return outline.tableUses.size() > 1 || outline.commonTableUses.size() > 1;
  }

  /** Every block, whether it aggregates or not, in the order of the text. */
  public List<Block> allBlocks() {
    return List.copyOf(outline.blocks.values());
  }

  public Block block(int id) {
    return Objects.requireNonNull(outline.blocks.get(id));
  }

  /** The ids of the blocks for whose sake it was rewritten; none if it is the user's own. */
  public Set<Integer> newBlocks() {
    return newBlocks;
  }

  public boolean isRecursive() {
    return !outline.recursions.isEmpty();
  }

  public Tokens tokens() {
    return tokens;
  }

  public Syntax syntax() {
    return tokens.syntax();
  }

  public ReferencedNames mentions() {
    return mentions;
  }

  public CallSites callSites() {
    return (function, replacement) ->
        new CallReplacer(tokens, function, replacement).print(0, tokens.size());
  }

  /** The names of the WITH tables that it reads. */
  public Set<String> commonTableNames() {
    return outline.commonTableUses.values().stream()
        .map(CommonTable::name)
        .collect(Collectors.toSet());
  }

  /** The text of each WITH table that it reads and that a subquery defines. */
  public List<SqlText> innerCommonTables() {
    return outline.commonTableUses.values().stream()
        .distinct()
        .map(CommonTable::query)
        .filter(table -> table.body().from() > query.body().from())
        .map(table -> table.textAlone(Map.of()))
        .toList();
  }
}
