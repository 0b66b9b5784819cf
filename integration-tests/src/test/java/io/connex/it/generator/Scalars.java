package io.connex.it.generator;

import io.connex.it.generator.Term.Role;
import java.util.List;
import java.util.function.Predicate;

/** Writes expressions over one source, and over several. */
final class Scalars {
  private final Draft draft;
  private final Dice dice;
  private final Filters filters;

  Scalars(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
    this.filters = new Filters(draft);
  }

  /** A value of any type that can be compared and grouped. */
  Term comparable(Source source, Role role) {
    return perhapsComputed(source, role, Term::isComparable);
  }

  Term number(Source source, boolean comparable) {
    return perhapsComputed(
        source,
        Role.MEASURE,
        term -> term.type().isNumber() && (term.isComparable() || !comparable));
  }

  Term integer(Source source, Role role) {
    return perhapsComputed(source, role, term -> term.type().isInteger());
  }

  /** A number from up to three sources, as a sum or a product: what MIN and MAX can factorise. */
  private Term sumOrProduct(List<Source> sources, boolean comparable) {
    List<Source> chosen = dice.some(dice.oneOf(1, 1, 2, 2, 3), sources);
    Term result = number(chosen.get(0), comparable);
    if (chosen.size() == 1) {
      return result;
    }
    draft.useArithmetic();
    boolean product = dice.chance(55);
    draft.use(product ? Construct.PRODUCT_ACROSS_TABLES : Construct.SUM_ACROSS_TABLES);
    for (Source source : chosen.subList(1, chosen.size())) {
      Term next = number(source, comparable);
      String operator = product ? " * " : dice.oneOf(" + ", " + ", " - ");
      result = result.combine(result.sql() + operator + next.sql(), next);
    }
    return result.withSql("(" + result.sql() + ")");
  }

  /** A number for SUM or AVG, which can expand any polynomial. */
  Term summand(List<Source> sources) {
    if (sources.size() > 1 && draft.tries(Construct.POLYNOMIAL_ACROSS_TABLES, 12)) {
      draft.useArithmetic();
      Term left = sumOrProduct(sources, false);
      Term right = number(dice.pick(sources), false);
      String shape = dice.oneOf("%s * (4 - %s) + 1", "%s - 2 * %s", "-%s * %s");
      return left.combine(shape.formatted(left.sql(), right.sql()), right);
    }
    return argument(sources, false);
  }

  /** A number for any aggregate. */
  Term argument(List<Source> sources, boolean comparable) {
    boolean several = sources.size() > 1;
    if (several && draft.tries(Construct.CASE_ACROSS_TABLES, 14)) {
      return caseAcross(sources, comparable);
    }
    if (several && draft.tries(Construct.COALESCE_ACROSS_TABLES, 6)) {
      return ofTwo(sources, dice.oneOf("COALESCE(%s, %s)", "COALESCE(%s, %s, 0)"));
    }
    if (several && draft.tries(Construct.ARGUMENT_THAT_DOES_NOT_FACTORISE, 6)) {
      draft.useArithmetic();
      return ofTwo(
          sources,
          dice.oneOf(
              "%1$s * %2$s + %1$s",
              "(%1$s - %2$s) * (%1$s - %2$s)", "ABS(%s - %s)", "GREATEST(%s, %s)"));
    }
    return sumOrProduct(sources, comparable);
  }

  /** A group key that needs two sources. It holds no parameter, since it is written twice. */
  Term keyAcross(List<Source> sources) {
    draft.useArithmetic();
    String shape =
        dice.oneOf("%s + %s", "%s * %s", "COALESCE(%s, %s)", "CASE WHEN %s < %s THEN 1 ELSE 0 END");
    List<Source> pair = dice.some(2, sources);
    String sql =
        shape.formatted(integer(pair.get(0), Role.KEY).sql(), integer(pair.get(1), Role.KEY).sql());
    return Term.exact("(" + sql + ")", ColumnType.INTEGER);
  }

  /** A value that is not NULL even in the row that an outer join makes up. */
  Term withDefault(Source source) {
    Term value = number(source, true);
    String shape = dice.oneOf("COALESCE(%s, 5)", "CASE WHEN %s IS NULL THEN 1 ELSE 0 END");
    String sql = shape.formatted(value.sql());
    return shape.startsWith("CASE")
        ? Term.exact(sql, ColumnType.INTEGER)
        : value.choice(sql, value);
  }

  private Term ofTwo(List<Source> sources, String shape) {
    List<Source> pair = dice.some(2, sources);
    Term left = number(pair.get(0), true);
    Term right = number(pair.get(1), true);
    return left.choice("(" + shape.formatted(left.sql(), right.sql()) + ")", right);
  }

  private Term caseAcross(List<Source> sources, boolean comparable) {
    List<Source> pair = dice.some(2, sources);
    String condition =
        dice.chance(70) ? filters.on(pair.get(0)) : filters.across(pair.get(0), pair.get(1));
    Term then = number(pair.get(1), comparable);
    Term otherwise =
        dice.chance(30)
            ? number(dice.pick(sources), comparable)
            : Term.exact("0", ColumnType.INTEGER);
    String end = dice.chance(25) ? " END" : " ELSE " + otherwise.sql() + " END";
    return then.choice("CASE WHEN " + condition + " THEN " + then.sql() + end, otherwise);
  }

  /** Every source has an integer column, which fits any purpose. */
  private Term perhapsComputed(Source source, Role role, Predicate<Term> fits) {
    Term column = draft.column(source, role, fits).orElseThrow();
    return column.isComparable() && dice.chance(15) ? computed(column) : column;
  }

  private Term computed(Term column) {
    ColumnType type = column.type();
    String sql = column.sql();
    Term result = column;
    if (type.isInteger()) {
      draft.useArithmetic();
      String shape =
          dice.oneOf(
              "(%s + 1)",
              "(-%s)",
              "ABS(%s)",
              "MOD(%s, 2)",
              "(%s / 2)",
              "COALESCE(%s, 1)",
              "NULLIF(%s, 1)",
              "CASE WHEN %s > 1 THEN 2 ELSE -1 END");
      result = column.withSql(shape.formatted(sql));
    } else if (type.isNumber()) {
      draft.useArithmetic();
      result =
          column.choice(
              dice.oneOf("(%s * 2)", "ABS(%s)", "COALESCE(%s, 0)").formatted(sql), column);
    } else if (type == ColumnType.VARCHAR
        || type == ColumnType.TEXT
        || type == ColumnType.ICU_TEXT) {
      String shape = dice.oneOf("LOWER(%s)", "(%s || 'b')", "COALESCE(%s, 'a')", "LEFT(%s, 1)");
      result = column.withSql(shape.formatted(sql));
    } else if (type.isDated()) {
      result =
          dice.chance(50)
              ? Term.exact("CAST(" + sql + " AS DATE)", ColumnType.DATE)
              : Term.exact(
                  "DATE_TRUNC('month', CAST(" + sql + " AS TIMESTAMP))", ColumnType.TIMESTAMP);
    }
    if (!result.equals(column)) {
      draft.use(Construct.TABLE_EXPRESSION);
    }
    return result;
  }
}
