package io.connex.sql.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.algebra.Declined;
import io.connex.dialect.NameCase;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Limit;
import io.connex.sql.syntax.tree.Select;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.Syntax;
import java.util.List;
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

  @Test
  void keepsTheNameOfAnArgumentAmongTheWordsOfItsCall() {
    Call call = (Call) read("f(a, Filter => b, c:=-1)");
    assertThat(call.words()).containsExactly("f(", ", Filter => ", ", c := ", ")");
    assertThat(call.clauses()).containsExactly(Call.Clause.OTHER);
    assertThat(call.roles()).containsOnly(Call.Role.ARGUMENT);
  }

  @Test
  void readsNumberedParametersInAnyOrder() {
    assertThat(read("$12 - $1 * $12").walk().filter(Expr.Parameter.class::isInstance))
        .containsExactly(new Expr.Parameter(12), new Expr.Parameter(1), new Expr.Parameter(12));
    assertThat(limit("LIMIT $1 OFFSET $2"))
        .contains(new Limit(new Expr.Parameter(2), new Expr.Parameter(1)));
    ParsedStatement statement = statement("a$1, '$1', $q$ $1 $q$, $10::int FROM t -- $2");
    assertThat(statement.original())
        .hasToString("SELECT a$1, '$1', $q$ $1 $q$, ?::int FROM t -- $2");
    assertThatThrownBy(statement::fromJdbc).hasMessageContaining("write ? instead: $10");
    assertThat(StatementShape.of("k IN ($1, $2)").text())
        .isEqualTo(StatementShape.of("k IN (?)").text());
  }

  @Test
  void declinesParametersThatCannotBeCounted() {
    for (String list : List.of("$0", "$1x", "$1$", "$99999999999", "$1, ?", "?, $1")) {
      assertThatThrownBy(() -> statement(list)).as(list).isInstanceOf(Declined.class);
    }
  }

  private static Expr read(String expression) {
    return ((Select.Value) parse(expression + " FROM t").items().get(0)).expression();
  }

  private static Optional<Limit> limit(String clauses) {
    return parse("a FROM t " + clauses).limit().meaning();
  }

  private static Select parse(String rest) {
    return statement(rest).query().blocks().get(0).select();
  }

  private static ParsedStatement statement(String rest) {
    return new ParsedStatement("SELECT " + rest, new Syntax(NameCase.LOWER, Set.of()));
  }
}
