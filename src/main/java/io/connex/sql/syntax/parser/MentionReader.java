package io.connex.sql.syntax.parser;

import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Outline;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.TableName;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Lists the tables, functions and other names that a statement may refer to. */
public final class MentionReader {

  private final Outline outline;
  private final Tokens tokens;

  public MentionReader(Outline outline) {
    this.outline = outline;
    this.tokens = outline.tokens;
  }

  public ReferencedNames read() {
    Set<TableName> tables = new LinkedHashSet<>();
    Set<String> functions = new TreeSet<>();
    Set<String> names = new TreeSet<>();
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.get(at).isName()) {
        names.add(tokens.name(at));
        if (isCall(at)) {
          functions.add(functionAt(at));
        }
      }
      if (outline.tableUses.contains(at)) {
        tables.add(tokens.tableName(at));
      }
    }
    return new ReferencedNames(
        Collections.unmodifiableSet(tables),
        Collections.unmodifiableSet(functions),
        Collections.unmodifiableSet(names));
  }

  private boolean isCall(int name) {
    // PostgreSQL reads (x).f as f(x).
    boolean asField = tokens.is(name - 1, ".") && tokens.is(name - 2, ")");
    return !definesCommonTable(name) && (tokens.is(name + 1, "(") || asField || isBareCall(name));
  }

  /** Some databases call ROWNUM and {@code sequence.NEXTVAL} without parentheses. */
  private boolean isBareCall(int name) {
    String word = tokens.get(name).key();
    return !tokens.syntax().has(SyntaxRule.POSTGRES_KEYWORDS)
        && !tokens.syntax().has(SyntaxRule.BACKTICKS)
        && (word.equals("rownum")
            || (word.equals("nextval") && tokens.is(name - 1, ".") && !mayBeTable(name - 2)));
  }

  /** Whether a qualifier also stands by itself somewhere, as a table or an alias does. */
  private boolean mayBeTable(int qualifier) {
    return IntStream.range(0, tokens.size())
        .anyMatch(
            at ->
                tokens.get(at).key().equals(tokens.get(qualifier).key())
                    && !tokens.is(at + 1, "."));
  }

  /** As {@code t} does in {@code t (a, b) AS (SELECT ...)}. */
  private boolean definesCommonTable(int at) {
    int after = tokens.skip(at + 1);
    return tokens.is(after, "as") && outline.subqueries.containsKey(after + 1);
  }

  /** Where functions are known by name alone, one in a schema must not pass for a built-in. */
  private String functionAt(int name) {
    boolean stored = tokens.syntax().has(SyntaxRule.MYSQL_OPERATORS) && tokens.is(name - 1, ".");
    return (stored ? tokens.name(name - 2) + "." : "") + tokens.functionName(name);
  }
}
