package io.connex.it.generator;

import io.connex.it.generator.Term.Role;
import java.util.List;

/** Writes predicates other than join equalities. Most of them keep most rows. */
final class Filters {
  private final Draft draft;
  private final Dice dice;

  Filters(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
  }

  /** A predicate on one source. */
  String on(Source source) {
    draft.use(Construct.TABLE_FILTER);
    return switch (dice.between(0, 9)) {
      case 0, 1 -> "(" + test(source) + " OR " + test(source) + ")";
      case 2 -> "NOT (" + test(source) + " AND " + test(source) + ")";
      default -> test(source);
    };
  }

  /** A predicate that needs both sources. */
  String across(Source left, Source right) {
    List<Term> times = draft.columns(left, time -> !sameTimes(time, right).isEmpty());
    if (!times.isEmpty() && draft.tries(Construct.TIME_DIFFERENCE, 40)) {
      Term time = draft.read(dice.pick(times));
      return timeDifference(time, dice.pick(sameTimes(time, right)));
    }
    if (draft.tries(Construct.OR_ACROSS_TABLES, 25)) {
      return "(" + test(left) + " OR " + test(right) + ")";
    }
    if (draft.tries(Construct.BETWEEN_ACROSS_TABLES, 15)) {
      draft.useArithmetic();
      return "%s BETWEEN %s - 2 AND %s + 1"
          .formatted(integer(left), integer(right), integer(right));
    }
    if (draft.tries(Construct.ARITHMETIC_PREDICATE_ACROSS_TABLES, 20)) {
      draft.useArithmetic();
      String shape =
          dice.oneOf(
              "%s + %s > %s",
              "%s * %s <> %s",
              "COALESCE(%s, %s) >= %s",
              "%s - %s = %s",
              "%s - %s < %s",
              "%s - %s >= %s",
              "%s - %s <> %s");
      return shape.formatted(integer(left), integer(right), draft.constant(ColumnType.INTEGER));
    }
    draft.use(Construct.INEQUALITY_ACROSS_TABLES);
    return comparison(left, dice.oneOf("<", "<=", "<=", ">", ">=", "<>", "<>"), right);
  }

  private List<Term> sameTimes(Term time, Source source) {
    boolean isTime = time.type().isDated() || time.type() == ColumnType.TIMESTAMPTZ;
    return draft.columns(source, other -> isTime && other.type() == time.type());
  }

  /** Some of the bounds lie on or beside a difference of two common values. */
  private String timeDifference(Term end, Term start) {
    String bound = dice.oneOf("0", "59", "-59", "380");
    if (end.type() != ColumnType.DATE) {
      bound =
          draft.tries(Construct.NAMED_ARGUMENT, 40)
              ? "MAKE_INTERVAL(days => %s, months => %d)".formatted(bound, dice.between(-1, 1))
              : dice.oneOf(
                  "'0'", "'2 months -1 day'", "'-59 days'", "'1 year 78 days 07:30:00.25'");
    }
    return end.sql() + " - " + start.sql() + dice.oneOf(" < ", " <= ", " > ", " >= ") + bound;
  }

  String comparison(Source left, String operator, Source right) {
    Term one = draft.column(left, Role.OTHER, term -> meets(term, right)).orElseThrow();
    Term other = draft.column(right, one.role(), term -> compares(one, term)).orElseThrow();
    return one.sql() + " " + operator + " " + other.sql();
  }

  /** Whether a source has a column to compare a term with. */
  boolean meets(Term term, Source source) {
    return !draft.columns(source, other -> compares(term, other)).isEmpty();
  }

  static boolean compares(Term one, Term other) {
    return one.isComparable() && other.isComparable() && one.type().comparesWith(other.type());
  }

  private String integer(Source source) {
    return draft.column(source, Role.MEASURE, term -> term.type().isInteger()).orElseThrow().sql();
  }

  private String test(Source source) {
    Term column = draft.column(source, Role.OTHER, Term::isComparable).orElseThrow();
    ColumnType type = column.type();
    String sql = column.sql();
    return switch (dice.between(0, 11)) {
      case 0 -> sql + (dice.chance(80) ? " IS NOT NULL" : " IS NULL");
      case 1 -> "(" + sql + " IS NULL OR " + sql + " <> " + draft.constant(type) + ")";
      case 2 ->
          sql
              + " IN ("
              + draft.constant(type)
              + ", "
              + draft.literal(type)
              + ", "
              + draft.literal(type)
              + ")";
      case 3 -> sql + " NOT IN (" + draft.constant(type) + ", " + draft.literal(type) + ")";
      case 4 -> sql + " IS DISTINCT FROM " + draft.literal(type);
      case 5 ->
          sql
              + (type.isNumber()
                  ? " BETWEEN 0 AND 3"
                  : type == ColumnType.VARCHAR ? " LIKE 'a%'" : " IS NOT NULL");
      case 6 -> comparison(source, dice.oneOf("<=", ">="), source);
      default ->
          sql
              + dice.oneOf(" <> ", " <> ", " <> ", " <> ", " >= ", " >= ", " <= ", " > ", " = ")
              + draft.constant(type);
    };
  }
}
