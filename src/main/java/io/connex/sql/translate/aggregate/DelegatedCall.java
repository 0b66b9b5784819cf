package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Call.Clause;
import io.connex.sql.syntax.tree.Call.Role;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A call of an aggregate that ignores duplicates, which the database computes itself. It gets each
 * combination of the columns that the call reads once for a group, in place of the joined rows.
 */
public record DelegatedCall(Call call) {
  /** With one argument, these ignore duplicates even without DISTINCT. */
  private static final Set<String> IDEMPOTENT =
      Words.of("min max bit_and bit_or bit_and_agg bit_or_agg");

  /** These skip a NULL argument, and do not show the order of their rows. */
  private static final Set<String> COMMUTATIVE =
      Words.of("count sum avg min max bit_and bit_or bit_xor bit_and_agg bit_or_agg bit_xor_agg");

  /** These label their parts after the columns, which have other names once they are sent. */
  private static final Pattern LABELLING =
      Pattern.compile(
          "(?i)\\b(struct_(pack|insert|update)|union_value|alias|xmlforest|xmlattributes)\\(");

  /** Whether a call may be one. If not, it is an {@link AggregateCall} or is not supported. */
  public static boolean ignoresDuplicates(Expr aggregate, Binder binder) {
    Call call = (Call) aggregate;
    return call.has(Clause.DISTINCT)
        || (IDEMPOTENT.contains(nameOf(call))
            && call.operandsIn(Role.ARGUMENT).size() == 1
            && binder.functions().kindOf(call) == FunctionKind.AGGREGATE);
  }

  /** Empty if the call counts duplicates, or if the engine computes it and so sends fewer rows. */
  static Optional<DelegatedCall> of(Expr aggregate, Binder binder, Semantics semantics) {
    Call call = (Call) aggregate;
    if (!ignoresDuplicates(call, binder) || isForEngine(call, binder)) {
      return Optional.empty();
    }
    Semantics.DistinctCalls rules = semantics.distinctCalls().orElse(null);
    if (rules == null) {
      AggregateCall.of(call, binder.functions());
      return Optional.empty();
    }
    DelegatedCall delegated = new DelegatedCall(call);
    delegated.check(rules);
    return Optional.of(delegated);
  }

  private static boolean isForEngine(Call call, Binder binder) {
    if (!AggregateCall.isKnown(call, binder.functions())) {
      return false;
    }
    // The type of a value that is not held may be the plan's choice there.
    if (binder.syntax().has(SyntaxRule.MERGED_SUBQUERIES)) {
      return true;
    }
    Expr value = call.calls("count") ? call.operand(0) : call;
    return value.is(SqlOperator.ROWS)
        || Sources.of(value).isEmpty()
        || binder.sources().typeOf(value).kind() != Kind.OTHER;
  }

  private static String nameOf(Call call) {
    return Syntax.lowerAscii(call.function());
  }

  private void check(Semantics.DistinctCalls rules) {
    boolean commutative = COMMUTATIVE.contains(nameOf(call));
    if (!rules.takeFilter() && !commutative && !nameOf(call).equals("group_concat")) {
      throw new Declined("an aggregate is not supported", call.function());
    }
    if (call.contains(part -> part.mentions(LABELLING))) {
      throw new Declined("an aggregate's argument shows the names of its columns", call.function());
    }
    List<Expr> arguments = call.operandsIn(Role.ARGUMENT);
    List<Expr> order = call.operandsIn(Role.ASCENDING_KEY, Role.DESCENDING_KEY);
    if (!arguments.containsAll(order)) {
      throw new Declined(
          "an aggregate with DISTINCT is ordered by something other than its arguments",
          call.function());
    }
    boolean ordered =
        arguments.stream().allMatch(a -> order.contains(a) || Sources.of(a).isEmpty());
    if (!commutative && !ordered && !rules.sort()) {
      throw new Declined(
          "the order within an aggregate is the plan's choice, so give the call an ORDER BY",
          call.function());
    }
  }

  /** The engine applies it, so the database sees no row that it drops. */
  @Nullable Expr filter() {
    return call.has(Clause.FILTER) ? call.operandsIn(Role.FILTER).get(0) : null;
  }

  /** The columns that its arguments read. Its sort keys are among those. */
  List<Expr> columns() {
    return call.operandsIn(Role.ARGUMENT).stream()
        .flatMap(Expr::walk)
        .filter(Expr.Field.class::isInstance)
        .distinct()
        .toList();
  }

  /**
   * The call over the sent rows that pass a test, in place of its own filter.
   *
   * @param print gives the SQL of an operand, whose columns are NULL in all other rows
   */
  SqlText over(String test, Semantics.DistinctCalls rules, Function<Expr, SqlText> print) {
    List<SqlText> operands = new ArrayList<>();
    for (int i = 0; i < call.operands().size(); i++) {
      Expr operand = call.operand(i);
      if (call.roles().get(i) == Role.FILTER) {
        operands.add(SqlText.of(test));
      } else if (rules.takeFilter() || operand instanceof Expr.Field || !isGuarded(i)) {
        operands.add(print.apply(operand));
      } else {
        operands.add(SqlText.of("CASE WHEN " + test + " THEN ", print.apply(operand), " END"));
      }
    }
    SqlText.Builder text = new SqlText.Builder();
    List<String> words = call.words();
    for (int i = 0; i < operands.size(); i++) {
      text.add(words.get(i)).add(operands.get(i));
    }
    boolean needsFilter = rules.takeFilter() && !call.has(Clause.FILTER);
    return text.add(words.get(operands.size()))
        .add(needsFilter ? " FILTER (WHERE " + test + ")" : "")
        .build();
  }

  /** Without FILTER, a row is skipped if any one argument is NULL. */
  private boolean isGuarded(int operand) {
    return operand == 0
        && call.operandsIn(Role.ARGUMENT).stream().noneMatch(Expr.Field.class::isInstance);
  }
}
