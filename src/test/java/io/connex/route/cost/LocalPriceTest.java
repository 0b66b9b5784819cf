package io.connex.route.cost;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.dialect.NameCase;
import io.connex.source.CatalogFacts;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalPriceTest {
  private static final String CHILDREN =
      "SELECT count(*) FROM p JOIN a ON a.pid = p.id JOIN b ON b.pid = p.id";
  private static final Map<TableName, CatalogFacts.Table> FACTS =
      Map.of(
          name("p"), table(1e4, Set.of("id", "land", "owner"), List.of("id"), "id", "owner"),
          name("a"), table(1e6, Set.of("aid", "pid", "x"), List.of("aid"), "aid", "pid"),
          name("b"), table(1e6, Set.of("pid", "n", "y"), List.of("pid", "n"), "pid"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT land, sum(x) FROM p JOIN a ON a.pid = p.id GROUP BY land",
        "SELECT sum(x) FROM a, p WHERE pid = id",
        "SELECT sum(x) FROM a FULL JOIN p ON pid = id",
        "SELECT sum(x) FROM p LEFT JOIN a child ON child.pid = p.id",
        "SELECT sum(y) FROM a JOIN b ON b.pid = a.pid AND b.n = a.x",
        "SELECT sum(y) FROM a JOIN b USING (pid) WHERE n = 3",
        "SELECT sum(x) FROM a, p WHERE (pid = id AND x = 1) OR (pid = id AND land = 2)",
        "SELECT sum(x * s) FROM a JOIN (SELECT pid, sum(y) s FROM b GROUP BY pid) t USING (pid)",
        "SELECT count(*) FROM a WHERE EXISTS (SELECT 1 FROM b WHERE b.pid = a.pid)",
        "SELECT id, (SELECT sum(x) FROM a WHERE a.pid = p.id) FROM p",
        "SELECT count(*) FROM b WHERE y IN (SELECT x FROM a JOIN p ON pid = id)",
        "SELECT s FROM p JOIN (SELECT pid, sum(y) s FROM b GROUP BY pid) t ON pid = id"
      })
  void keysRuleOutFanOut(String sql) {
    assertThat(priceOf(sql).mayGain()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CHILDREN,
        "SELECT sum(y) FROM a JOIN b USING (pid)",
        "SELECT sum(y) FROM a FULL JOIN b USING (pid)",
        "SELECT sum(x) FROM a, p WHERE pid = id OR x = 1",
        "SELECT sum(x) FROM a JOIN p ON pid < id",
        "SELECT count(*) FROM a JOIN unknown u ON u.id = a.pid",
        "SELECT count(*) FROM (SELECT x FROM a JOIN b USING (pid)) t",
        "SELECT count(DISTINCT x) FROM a JOIN p ON pid = id",
        "SELECT id, (SELECT count(*) FROM a WHERE a.x = p.id) FROM p",
        "SELECT (SELECT count(*) FROM a WHERE pid = id AND x IN (SELECT y FROM b)) FROM p",
        "SELECT count(*) FROM p WHERE id IN (SELECT x FROM a JOIN b USING (pid))",
        "SELECT s FROM p JOIN (SELECT pid, sum(y) s FROM b GROUP BY pid) t ON pid = id"
            + " WHERE id IN (1, 2)"
      })
  void anythingElseIsInDoubt(String sql) {
    assertThat(priceOf(sql).mayGain()).isTrue();
  }

  @Test
  void filtersAndIndexesLowerThePrice() {
    double whole = priceOf(CHILDREN).nanos();
    assertThat(whole).isBetween(1e8, 1e9);
    assertThat(priceOf(CHILDREN + " WHERE x > 1").nanos()).isBetween(whole / 2, 0.95 * whole);
    assertThat(priceOf(CHILDREN + " WHERE owner IN (7, 8)").nanos()).isLessThan(whole / 50);
  }

  private static LocalPrice priceOf(String sql) {
    return LocalPrice.of(
        new ParsedStatement(sql, new Syntax(NameCase.LOWER_ASCII, Set.of())), FACTS, true);
  }

  private static TableName name(String table) {
    return new TableName(List.of(table));
  }

  private static CatalogFacts.Table table(
      double rows, Set<String> columns, List<String> key, String... indexed) {
    return new CatalogFacts.Table(
        CatalogFacts.Effects.NONE,
        rows,
        columns,
        List.of(key),
        Set.of(indexed),
        new CatalogFacts.Rates(0, 60, 90, 25));
  }
}
