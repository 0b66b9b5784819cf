package io.connex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.algebra.Declined;
import io.connex.dialect.NameCase;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.tree.Block;
import io.connex.vocabulary.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reason names the construct in SQL's words, and does not blame the user's typing. */
class DeclineReasonsTest {
  private static final Pattern DECLINE =
      Pattern.compile(
          "(?:new Declined|Declined\\.suspect|Declined\\.whole|new UnsupportedOperationException)\\(");
  private static final Pattern STRING_OR_BRACKET =
      Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|[()]");

  /** Words of a parser's error, words of the algebra, and the name of a class. */
  private static final Pattern UNHELPFUL =
      Pattern.compile(
          "not understood|syntax error|unexpected|\\bnear\\b|unknown (name|column)|is not a column"
              + "|\\b(semiring|atom|bag|annotation|token|node)s?\\b"
              + "|\\b(?!MariaDB|MySQL|DuckDB|PostgreSQL|NaN)[A-Z][a-z]+[A-Z]\\w+");

  @Test
  void noReasonInTheSourcesIsUnhelpful() throws IOException {
    List<String> reasons = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String source = Files.readString(file);
        for (MatchResult decline : DECLINE.matcher(source).results().toList()) {
          reasons.addAll(stringsOfCall(source, decline.end()));
        }
      }
    }
    assertThat(reasons).hasSizeGreaterThan(150).noneMatch(UNHELPFUL.asPredicate());
  }

  /** The string literals among the arguments that start here, none of which may name a class. */
  private static List<String> stringsOfCall(String source, int start) {
    List<String> strings = new ArrayList<>();
    Matcher part = STRING_OR_BRACKET.matcher(source).region(start, source.length());
    int open = 1;
    while (open > 0 && part.find()) {
      switch (part.group()) {
        case "(" -> open++;
        case ")" -> open--;
        default -> strings.add(part.group());
      }
    }
    assertThat(source.substring(start, part.end())).doesNotContain("getClass()", ".class.get");
    return strings;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 FROM ONLY a                                 | ONLY; leave it out
          1 FROM (a JOIN b USING (k)) t                 | has an alias; make it a subquery
          1 FROM a ANTI JOIN b USING (k)                | ANTI JOIN; write NOT EXISTS
          1 FROM a ASOF JOIN b USING (k)                | ASOF JOIN
          1 FROM a STRAIGHT_JOIN b                      | STRAIGHT_JOIN; write JOIN
          1 FROM a FORCE INDEX (i)                      | index hint; leave it out
          1 FROM a t USE INDEX (i)                      | index hint; leave it out
          1 FROM unnest(ARRAY[1]) WITH ORDINALITY t     | WITH ORDINALITY; put it in a subquery
          1 FROM a WHERE k IN (TABLE b)                 | write SELECT * FROM t
          1 FROM a WHERE k = x IS NULL                  | add parentheses
          1 FROM a WHERE k OPERATOR(pg_catalog.=) 1     | OPERATOR()
          1 FROM a WHERE j ?? 'k'                       | ?? or ?1; write plain ? parameters
          1 FROM a WHERE s = U&'x'                      | U& escapes; write the characters
          k FROM a GROUP BY k WITH ROLLUP               | WITH ROLLUP
          k FROM a QUALIFY rank() OVER (ORDER BY k) = 1 | QUALIFY; filter in an outer query
          * EXCLUDE (k) FROM a                          | EXCLUDE, REPLACE or RENAME; list the columns
          (r).f FROM a                                  | this form of SQL is left to the database
          x[1:2] FROM a                                 | this form of SQL is left to the database
          x XOR y FROM a                                | this form of SQL is left to the database
          """)
  void unreadSyntaxIsNamed(String rest, String reason) {
    Syntax syntax = new Syntax(NameCase.LOWER, Set.of(SyntaxRule.POSTGRES_KEYWORDS));
    assertThatThrownBy(
            () -> new ParsedStatement("SELECT " + rest, syntax).allBlocks().forEach(Block::select))
        .isInstanceOf(Declined.class)
        .hasMessageContaining(reason)
        .message()
        .doesNotContainPattern(UNHELPFUL);
  }
}
