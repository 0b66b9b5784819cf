package io.connex.sql.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.dialect.NameCase;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Limit;
import io.connex.sql.syntax.tree.Select;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.Syntax;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Familiar constructs get a typed node, and anything near them stays opaque. */
class TreeTest {
  @Test
  void typesFamiliarConstructs() {
    assertThat(read("a != 1").is(SqlOperator.NOT_EQUAL)).isTrue();
    assertThat(read("a NOT IN (1, 2, 3)").is(SqlOperator.NOT_IN_LIST)).isTrue();
    assertThat(read("ROW(a, b)").is(SqlOperator.ROWS)).isTrue();
    assertThat(read("CASE a WHEN 1 THEN 2 WHEN 3 THEN 4 ELSE 5 END")).isInstanceOf(Expr.Case.class);
    assertThat(((Expr.Cast) read("a::numeric(5,2)")).type()).isEqualTo("numeric(5, 2)");
  }

  @Test
  void keepsAnUnfamiliarClauseOpaque() {
    assertThat(read("a LIKE 'x' ESCAPE '!'")).isInstanceOf(Expr.Opaque.class);
    assertThat(read("a & 1")).isInstanceOf(Expr.Opaque.class);
    assertThat(((Call) read("ARRAY(SELECT 1)")).clauses()).containsExactly(Call.Clause.OTHER);
  }

  @Test
  void givesEachOperandOfACallItsRole() {
    Call call = (Call) read("string_agg(DISTINCT a, ',' ORDER BY a DESC) FILTER (WHERE b)");
    assertThat(call.clauses())
        .containsExactlyInAnyOrder(Call.Clause.DISTINCT, Call.Clause.ORDER_BY, Call.Clause.FILTER);
    assertThat(call.roles())
        .containsExactly(
            Call.Role.ARGUMENT, Call.Role.ARGUMENT, Call.Role.DESCENDING_KEY, Call.Role.FILTER);
  }

  @Test
  void readsOnlyPlainLimits() {
    assertThat(limit("LIMIT 2, 5").orElseThrow().end()).hasValue(7);
    assertThat(limit("OFFSET 2 ROWS FETCH FIRST ROW ONLY").orElseThrow().end()).hasValue(3);
    assertThat(limit("LIMIT ALL")).contains(Limit.NONE);
    assertThat(limit("LIMIT ? OFFSET ?"))
        .contains(new Limit(new Expr.Parameter(2), new Expr.Parameter(1)));
    assertThat(limit("LIMIT 1 + 1")).isEmpty();
    assertThat(limit("FETCH FIRST 5 PERCENT ROWS ONLY")).isEmpty();
  }

  private static Expr read(String expression) {
    return ((Select.Value) parse(expression + " FROM t").items().get(0)).expression();
  }

  private static Optional<Limit> limit(String clauses) {
    return parse("a FROM t " + clauses).limit().meaning();
  }

  private static Select parse(String rest) {
    Syntax syntax = new Syntax(NameCase.LOWER, Set.of());
    return new ParsedStatement("SELECT " + rest, syntax).query().blocks().get(0).select();
  }
}
