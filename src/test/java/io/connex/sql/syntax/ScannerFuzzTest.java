package io.connex.sql.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.algebra.Declined;
import io.connex.dialect.NameCase;
import io.connex.dialect.SyntaxRule;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Whatever the text, reading it ends, and either succeeds or declines with a reason. */
class ScannerFuzzTest {
  private static final List<String> SEEDS =
      List.of(
          "SELECT a , COUNT ( DISTINCT b ) FILTER ( WHERE c > ? ) FROM t LEFT JOIN u USING ( k ) GROUP BY 1",
          "WITH w ( x ) AS ( SELECT SUM ( a * - b ) FROM s . t GROUP BY ROLLUP ( c , ( d , e ) ) )"
              + " SELECT MAX ( x ) FROM w UNION ALL ( SELECT 1 ) ORDER BY 1 DESC LIMIT 3",
          "SELECT DISTINCT CASE WHEN \"a.b\" IN ( 1 , 2 ) THEN 'x' ELSE $q$y$q$ END , c :: int [ ]"
              + " FROM ( t CROSS JOIN u ) WHERE NOT EXISTS ( SELECT * FROM v WHERE v . k || 1 = t . k )",
          "SELECT percentile_cont ( 0.5 ) WITHIN GROUP ( ORDER BY x ) , rank ( ) OVER w FROM t , f ( 1 ) g"
              + " HAVING x BETWEEN 1 AND 2 WINDOW w AS ( PARTITION BY y )");

  private static final List<String> SPLINTERS =
      List.of(
          "(",
          ")",
          "[",
          "]",
          "'",
          "\"",
          "E'\\",
          "$$",
          "$",
          "/*",
          "*/",
          "--",
          "//",
          "`",
          "#",
          "<=>",
          "\n\n\n",
          "\n/\n",
          ";",
          ",",
          ".",
          "?",
          "??",
          "{",
          "}",
          "\\",
          "\0",
          "\u00a0",
          "\ud83d",
          "1e",
          "1.e+",
          "::",
          "<-",
          "select",
          "with",
          "as",
          "from",
          "join",
          "on",
          "union",
          "group by",
          "within group",
          "filter",
          "over",
          "order by",
          "values",
          "recursive",
          "distinct",
          "*",
          "()",
          "count(");

  @Property(tries = 6000, seed = "14101")
  void mangledQueries(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> words =
        new ArrayList<>(List.of(SEEDS.get(random.nextInt(SEEDS.size())).split(" ")));
    for (int edits = random.nextInt(4); edits > 0 && !words.isEmpty(); edits--) {
      int at = random.nextInt(words.size());
      switch (random.nextInt(5)) {
        case 0 -> words.remove(at);
        case 1 -> words.add(at, words.get(random.nextInt(words.size())));
        case 2 -> words.subList(at, words.size()).clear();
        case 3 -> words.set(at, words.get(at) + SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        default -> words.add(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      }
    }
    Statistics.collect(read(String.join(" ", words), random.nextBoolean()));
    Statistics.coverage(
        coverage -> {
          coverage.check(true).percentage(share -> share > 15);
          coverage.check(false).percentage(share -> share > 15);
        });
  }

  @Property(tries = 2000, seed = "14101")
  void anyCharacters(@ForAll String text) {
    read("SELECT COUNT(*) FROM t WHERE " + text, text.length() % 2 == 0);
  }

  /** Whether every aggregate block was understood. */
  private static boolean read(String sql, boolean foreign) {
    boolean mayAggregate = QuickScan.mayAggregate(sql);
    Syntax syntax =
        new Syntax(NameCase.LOWER, foreign ? EnumSet.allOf(SyntaxRule.class) : Set.of());
    try {
      ParsedStatement statement = new ParsedStatement(sql, syntax);
      assertThat(statement.original().toString()).isEqualTo(sql);
      for (SqlText.Block block : statement.text().blocks()) {
        statement.block(block.id()).select();
        assertThat(mayAggregate).as("the quick scan of %s", sql).isTrue();
      }
      return true;
    } catch (Declined declined) {
      assertThat(declined.getMessage()).isNotBlank();
      return false;
    }
  }
}
