package io.connex.vocabulary;

import io.connex.algebra.Declined;
import io.connex.dialect.NameCase;
import io.connex.dialect.SyntaxRule;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rules by which a database reads SQL text, where databases differ.
 *
 * @param folding what becomes of a name without quotes
 */
public record Syntax(NameCase folding, Set<SyntaxRule> features) {
  public boolean has(SyntaxRule feature) {
    return features.contains(feature);
  }

  /** SQLite is the one database that takes backticks without MySQL's operators. */
  public boolean hasSqliteGrammar() {
    return has(SyntaxRule.BACKTICKS) && !has(SyntaxRule.MYSQL_OPERATORS);
  }

  /** The name that an unquoted word stands for. */
  public String fold(String word) {
    return switch (folding) {
      case LOWER_ASCII -> lowerAscii(word);
      case LOWER -> word.toLowerCase(Locale.ROOT);
      case UPPER -> word.toUpperCase(Locale.ROOT);
      case NONE -> word;
    };
  }

  /** The character around the names that Connex writes. */
  public char quoteMark() {
    return has(SyntaxRule.BACKTICKS) ? '`' : '"';
  }

  /** A name as a quoted identifier. */
  public String quote(String name) {
    return SqlText.quote(name, quoteMark());
  }

  /** Some names, quoted and in parentheses. */
  public String columnList(List<String> names) {
    return names.stream().map(this::quote).collect(Collectors.joining(", ", "(", ")"));
  }

  /** An entry for a FROM clause that gives a subquery an alias, and its columns new names. */
  public SqlText renamed(SqlText subquery, String alias, List<String> columns) {
    return has(SyntaxRule.NO_COLUMN_ALIASES)
        ? SqlText.of(
            "(WITH cx_renamed" + columnList(columns) + " AS ",
            subquery,
            " SELECT * FROM cx_renamed) " + alias)
        : SqlText.of(subquery, " " + alias + columnList(columns));
  }

  /** Whether two names of columns are the same. */
  public boolean sameName(String first, String second) {
    if (!has(SyntaxRule.CASE_BLIND_NAMES) || !first.equalsIgnoreCase(second)) {
      return first.equals(second);
    }
    if (!lowerAscii(first).equals(lowerAscii(second))) {
      throw new Declined("two names differ only in the case of letters outside ASCII", first);
    }
    return true;
  }

  /** Whether two names of schemas, tables or their aliases are the same. */
  public boolean sameTable(String first, String second) {
    return has(SyntaxRule.CASE_SENSITIVE_TABLES) ? first.equals(second) : sameName(first, second);
  }

  /** Changes A to Z alone, as keywords are matched. */
  public static String lowerAscii(String word) {
    char[] letters = word.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= 'A' && letters[i] <= 'Z') {
        letters[i] = (char) (letters[i] - 'A' + 'a');
      }
    }
    return new String(letters);
  }

  // Written out, since linking a record's own would hold up the first statement of a JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Syntax that
        && folding == that.folding
        && features.equals(that.features);
  }

  @Override
  public int hashCode() {
    return 31 * folding.hashCode() + features.hashCode();
  }
}
