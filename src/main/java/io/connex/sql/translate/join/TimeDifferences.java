package io.connex.sql.translate.join;

import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.Semantics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Turns a bound on the difference of two tables' times into a comparison of times, which the engine
 * can sort by. Differences of numbers need no such help, as the engine subtracts those itself.
 *
 * <p>Before: {@code b.at - a.at < '7 days'}. After: {@code b.at < a.at + 168 hours}, and for each
 * table a filter that fails where the subtraction might have, so that the original then runs.
 */
final class TimeDifferences {
  private static final String TIME = "\0";
  private static final String AMOUNT = "\1";

  private final TranslationContext context;
  private final Sources sources;

  TimeDifferences(TranslationContext context) {
    this.context = context;
    this.sources = context.sources;
  }

  /** Conditions that are all true for the same rows as these. */
  List<Expr> rewrite(List<Expr> conjuncts) {
    List<Expr> rewritten = new ArrayList<>();
    Set<Expr> checks = new LinkedHashSet<>();
    for (Expr conjunct : conjuncts) {
      rewritten.add(
          solve(conjunct, 0, checks).or(() -> solve(conjunct, 1, checks)).orElse(conjunct));
    }
    rewritten.addAll(checks);
    return rewritten;
  }

  /** The comparison without the difference, if one stands on this side of it. */
  private Optional<Expr> solve(Expr comparison, int side, Set<Expr> checks) {
    if (!comparison.is(SqlOperator.INEQUALITIES) || !isDifference(comparison.operand(side))) {
      return Optional.empty();
    }
    Expr end = comparison.operand(side).operand(0);
    Expr start = comparison.operand(side).operand(1);
    Expr amount = comparison.operand(1 - side);
    // The table that is not moved can be summed out, and the earlier one is more often grouped by.
    boolean movesStart =
        Sources.of(amount).isEmpty()
            ? Collections.min(Sources.of(start)) < Collections.min(Sources.of(end))
            : Sources.of(amount).equals(Sources.of(start));
    Expr time = movesStart ? start : end;
    Semantics.Shift shift =
        context.semantics.shift(TIME, sources.typeOf(time), movesStart, AMOUNT).orElseThrow();
    if (!Sources.of(time).containsAll(Sources.of(amount)) || !hasType(amount, shift.amountType())) {
      return Optional.empty();
    }
    checks.add(SqlOperator.IS_NOT_NULL.of(fill(shift.check(), end, amount)));
    checks.add(SqlOperator.IS_NOT_NULL.of(fill(shift.check(), start, amount)));
    Expr moved = fill(shift.moved(), time, amount);
    Expr later = movesStart ? end : moved;
    Expr earlier = movesStart ? moved : start;
    SqlOperator operator = ((Expr.Operation) comparison).operator();
    return Optional.of(side == 0 ? operator.of(later, earlier) : operator.of(earlier, later));
  }

  /** Whether it subtracts a time of one table from one of the same type in another. */
  private boolean isDifference(Expr expr) {
    if (!expr.is(SqlOperator.SUBTRACT)
        || Sources.of(expr).size() != 2
        || !expr.operands().stream().allMatch(o -> o.standsAlone() && Sources.of(o).size() == 1)) {
      return false;
    }
    // The second operand comes last, as MySQL's INTERVAL has no type to ask for.
    ColumnType type = sources.typeOf(expr.operand(0));
    return context.semantics.shift(TIME, type, true, AMOUNT).isPresent()
        && type.equals(sources.typeOf(expr.operand(1)));
  }

  /** A bare string takes the type of the difference. That of a bare parameter is not known. */
  private boolean hasType(Expr amount, String name) {
    if (amount instanceof Literal literal && literal.kind() == Literal.Kind.STRING) {
      return literal.type().isEmpty() || sources.typeOf(amount).name().equals(name);
    }
    return amount.standsAlone()
        && !(amount instanceof Expr.Parameter)
        && !amount.contains(Expr.Subquery.class::isInstance)
        && sources.typeOf(amount).name().equals(name);
  }

  private static Expr fill(String formula, Expr time, Expr amount) {
    List<Expr> operands =
        formula
            .chars()
            .filter(mark -> mark == TIME.charAt(0) || mark == AMOUNT.charAt(0))
            .mapToObj(mark -> mark == TIME.charAt(0) ? time : amount)
            .toList();
    List<String> words = List.of(formula.split("[" + TIME + AMOUNT + "]", -1));
    return new Expr.Opaque(Expr.Opaque.Form.TERM, words, operands);
  }
}
