package io.connex.sql.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.dialect.ColumnType;
import io.connex.dialect.NameCase;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.CallSites;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Each rule where it applies and where it must not, on tables that all have the columns k and x.
 */
class RulesTest {
  private static final Syntax SYNTAX = new Syntax(NameCase.LOWER, Set.of());

  @Test
  void splitsConditionsAcrossTables() {
    Rule rule = new SplitConditions();
    assertThat(after(rule, "a JOIN b ON (a.k, a.x) = (b.k, b.x)"))
        .isEqualTo("inner[a, b][(a.k = b.k), (a.x = b.x)]");
    assertThat(after(rule, "a LEFT JOIN b ON a.k BETWEEN b.k AND b.x"))
        .isEqualTo("left[a, b][(a.k >= b.k), (a.k <= b.x)]");
    assertThat(after(rule, "a JOIN b ON a.k = b.k OR (b.k IS NULL AND a.k IS NULL)"))
        .isEqualTo("inner[a, b][(a.k is not distinct from b.k)]");
    assertThat(after(rule, "a JOIN b ON (a.k = b.k AND a.x = 1) OR (a.k = b.k AND b.x = 1)"))
        .startsWith("inner[a, b][(a.k = b.k), (((a.k = b.k) and");
  }

  @Test
  void keepsAFilterOrAnAlternativeWhole() {
    assertDeclines(new SplitConditions(), "a WHERE a.k BETWEEN 1 AND 2");
    assertDeclines(new SplitConditions(), "a JOIN b ON a.k = b.k OR a.x = b.x");
  }

  @Test
  void reducesOuterJoinsWhoseNullsAreRejected() {
    assertThat(
            after(
                new ReduceOuterJoins(),
                "a LEFT JOIN b ON a.k = b.k LEFT JOIN c ON b.k = c.k WHERE c.x > 0"))
        .isEqualTo("inner[inner[inner[a, b][(a.k = b.k)], c][(b.k = c.k)]][(c.x > 0)]");
  }

  @Test
  void keepsOuterJoinsWhoseNullsMayPass() {
    Rule rule = new ReduceOuterJoins();
    assertDeclines(rule, "a LEFT JOIN b ON a.k = b.k WHERE b.x IS NULL");
    assertDeclines(rule, "a LEFT JOIN b ON a.k = b.k WHERE COALESCE(b.x, 1) > 0");
    assertDeclines(rule, "a LEFT JOIN b ON a.k = b.k WHERE b.x > ALL (SELECT k FROM c)");
    assertDeclines(rule, "a LEFT JOIN b ON a.k = b.k LEFT JOIN c ON b.k = c.k");
  }

  @Test
  void flattensInnerJoinsButNotThroughAnOuterOne() {
    Rule rule = new FlattenInnerJoins();
    assertThat(after(rule, "a JOIN b ON a.k = b.k JOIN c ON b.x = c.x"))
        .isEqualTo("inner[a, b, c][(b.x = c.x), (a.k = b.k)]");
    assertDeclines(rule, "a JOIN b ON a.k = b.k LEFT JOIN c ON b.x = c.x WHERE a.x = 1");
  }

  @Test
  void pushesConditionsToTheSideThatTheyMayFilter() {
    assertThat(after(new PushDownConditions(), "a LEFT JOIN b ON b.x = 2 WHERE a.x = 1"))
        .isEqualTo("left[inner[a][(a.x = 1)], inner[b][(b.x = 2)]][]");
  }

  @Test
  void pushesNoConditionToTheOtherSide() {
    assertDeclines(new PushDownConditions(), "a LEFT JOIN b ON a.x = 1 WHERE b.x IS NULL");
  }

  @Test
  void reducesAFullJoinBySide() {
    Rule rule = new ReduceOuterJoins();
    String join = "a FULL JOIN b ON a.k = b.k WHERE ";
    assertThat(after(rule, join + "a.x > 0")).startsWith("inner[left[a, b]");
    assertThat(after(rule, join + "b.x > 0")).startsWith("inner[left[b, a]");
    assertThat(after(rule, join + "a.x > b.x")).startsWith("inner[inner[a, b]");
    assertDeclines(rule, "a LEFT JOIN b ON a.k = b.k FULL JOIN c ON b.k = c.k");
  }

  @Test
  void pushesNoConditionIntoAFullJoin() {
    assertDeclines(new PushDownConditions(), "a FULL JOIN b ON a.k = b.k WHERE a.x IS NULL");
  }

  private static void assertDeclines(Rule rule, String from) {
    assertThat(after(rule, from)).isEqualTo(after(block -> block, from));
  }

  private static String after(Rule rule, String from) {
    ParsedStatement statement = new ParsedStatement("SELECT COUNT(*) AS n FROM " + from, SYNTAX);
    Binder binder = new Binder(new FakeCatalog(), SYNTAX, new FunctionKinds(Map.of(), SYNTAX));
    BoundBlock block = binder.bind(statement.query().onlyBlock().orElseThrow());
    return show(rule.apply(block).rows(), binder.sources());
  }

  private static String show(JoinTree tree, Sources sources) {
    if (tree instanceof JoinTree.Leaf leaf) {
      return sources.get(leaf.source()).alias();
    }
    return (tree instanceof JoinTree.Outer
            ? "left"
            : tree instanceof JoinTree.Full ? "full" : "inner")
        + tree.parts().stream().map(part -> show(part, sources)).toList()
        + tree.conditions().stream().map(sources::describe).toList();
  }

  private static final class FakeCatalog implements Catalog {
    @Override
    public List<String> columnsOf(SqlText query) {
      return List.of("k", "x");
    }

    @Override
    public List<ColumnType> typesOf(List<SqlText> expressions, SqlText from) {
      return Collections.nCopies(expressions.size(), SqlTypes.INTEGER);
    }

    @Override
    public List<String> primaryKeyOf(TableName table) {
      return List.of();
    }

    @Override
    public Map<String, FunctionKind> functions(ReferencedNames mentions, CallSites sites) {
      return Map.of();
    }

    @Override
    public boolean anyVolatileView(ReferencedNames mentions) {
      return false;
    }
  }
}
