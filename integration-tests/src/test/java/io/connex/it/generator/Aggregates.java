package io.connex.it.generator;

import io.connex.it.generator.Term.Fidelity;
import io.connex.it.generator.Term.Role;
import io.connex.it.support.Tolerance;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes aggregate calls over one FROM clause. */
final class Aggregates {
  private final Draft draft;
  private final Dice dice;
  private final Scalars scalars;
  private final From from;
  private final List<Source> sources;

  Aggregates(Draft draft, From from) {
    this.draft = draft;
    this.dice = draft.dice;
    this.scalars = new Scalars(draft);
    this.from = from;
    this.sources = from.sources();
  }

  Term any() {
    Term call = dice.chance(35) ? uncommon().orElseGet(this::plain) : plain();
    if (draft.tries(Construct.AGGREGATE_FILTER, 10)) {
      call = call.withSql(call.sql() + " FILTER (WHERE " + condition() + ")");
    }
    // Without a column, or with a row in its place, the call would be the subquery's own.
    if (call.sql().matches("[^*]*\\ba\\d+\\.[^*]*")
        && draft.tries(Construct.AGGREGATE_IN_SUBQUERY, 3)) {
      call =
          call.withSql(
              dice.oneOf("(SELECT %s)", "(SELECT u.w FROM (SELECT %s AS w) u)")
                  .formatted(call.sql()));
    }
    if (call.type().isNumber() && draft.tries(Construct.EXPRESSION_OF_AGGREGATES, 6)) {
      draft.useArithmetic();
      String shape = dice.oneOf("COALESCE(%s, 0)", "(%s + COUNT(*))", "(%s * 2)");
      call = call.choice(shape.formatted(call.sql()), call);
    }
    return call.withRole(Role.MEASURE);
  }

  /** A call with a whole number as its result. */
  Term integer() {
    if (dice.chance(50)) {
      return count().withRole(Role.MEASURE);
    }
    boolean sum = dice.chance(50);
    draft.use(sum ? Construct.SUM : Construct.MIN_MAX);
    Term argument = scalars.integer(dice.pick(sources), Role.MEASURE);
    String name = sum ? "SUM" : dice.oneOf("MIN", "MAX");
    Term call =
        Term.exact(name + "(" + argument.sql() + ")", ColumnType.BIGINT).withRole(Role.MEASURE);
    return call.tolerating(sum ? tolerancesOf(name, argument) : argument.tolerances());
  }

  private Term plain() {
    if (!from.optional().isEmpty() && draft.tries(Construct.DEFAULT_ON_OPTIONAL_SIDE, 20)) {
      Term argument = scalars.withDefault(dice.pick(from.optional()));
      return dice.chance(60) ? summed("SUM", "", argument) : extreme(argument);
    }
    if (draft.tries(Construct.SUM, 35)) {
      return summed("SUM", "", scalars.summand(sources));
    }
    if (draft.tries(Construct.MIN_MAX, 50)) {
      return extreme(scalars.argument(sources, false));
    }
    return draft.tries(Construct.AVG, 30) ? summed("AVG", "", scalars.summand(sources)) : count();
  }

  private Optional<Term> uncommon() {
    if (draft.tries(Construct.DISTINCT_LIST, 16)) {
      return Optional.of(distinctList());
    }
    if (draft.tries(Construct.BIT_AND_OR, 6)) {
      Term argument = scalars.integer(dice.pick(sources), Role.MEASURE);
      String sql = dice.oneOf("BIT_OR(", "BIT_AND(") + "CAST(" + argument.sql() + " AS INTEGER))";
      return Optional.of(Term.exact(sql, ColumnType.BIGINT));
    }
    if (draft.tries(Construct.MODE, 6)) {
      Term argument = anyValue().oneOfEquals();
      return Optional.of(
          argument.withSql(
              "MODE() WITHIN GROUP (ORDER BY " + argument.sql() + dice.oneOf(")", " DESC)")));
    }
    if (!draft.hasHugeValues() && draft.tries(Construct.COVARIANCE, 6)) {
      return Optional.of(covariance());
    }
    Source keyed = draft.allows(Construct.WHOLE_ROW) ? dice.pick(sources) : null;
    if (keyed != null && keyed.hasPrimaryKey() && draft.tries(Construct.WHOLE_ROW, 15)) {
      return Optional.of(
          Term.exact(
              dice.oneOf("COUNT(", "COUNT(DISTINCT ") + keyed.alias() + ".*)", ColumnType.BIGINT));
    }
    if (draft.tries(Construct.COUNT_DISTINCT, 30)) {
      Term argument = dice.chance(80) ? anyValue() : scalars.argument(sources, true);
      return Optional.of(Term.exact("COUNT(DISTINCT " + argument.sql() + ")", ColumnType.BIGINT));
    }
    if (draft.tries(Construct.SUM_AVG_DISTINCT, 20)) {
      Term argument = scalars.argument(sources, true).oneOfEquals();
      return Optional.of(summed(dice.oneOf("SUM", "AVG"), "DISTINCT ", argument));
    }
    // Huge values leave a variance in doubles without one correct digit.
    if ((draft.databaseHas(Trait.EXACT_QUOTIENTS) || !draft.hasHugeValues())
        && draft.tries(Construct.VARIANCE, 18)) {
      String name = dice.oneOf("VAR_POP", "VAR_SAMP", "STDDEV_POP", "STDDEV_SAMP");
      return Optional.of(summed(name, "", scalars.argument(sources, true)));
    }
    if (draft.tries(Construct.BOOL_AND_OR, 18)) {
      String sql = dice.oneOf("BOOL_AND(", "BOOL_OR(") + condition() + ")";
      return Optional.of(Term.exact(sql, ColumnType.BOOLEAN));
    }
    if (draft.tries(Construct.PERCENTILE_CONT, 18)) {
      Term argument = numberToInterpolate();
      String sql = percentile("PERCENTILE_CONT", argument);
      Term call = new Term(sql, ColumnType.DOUBLE, Fidelity.ROUNDED, Role.MEASURE);
      return Optional.of(call.tolerating(Tolerance.ROUNDING, Tolerance.CANCELLATION));
    }
    if (draft.tries(Construct.PERCENTILE_DISC, 25)) {
      Term argument = anyValue().oneOfEquals();
      return Optional.of(argument.withSql(percentile("PERCENTILE_DISC", argument)));
    }
    return extremeOfNonNumber();
  }

  private Term covariance() {
    String name = dice.oneOf("COVAR_POP", "COVAR_SAMP", "CORR");
    Term first =
        name.equals("CORR")
            ? scalars.integer(dice.pick(sources), Role.MEASURE)
            : scalars.number(dice.pick(sources), true);
    String sql =
        "%s(%s, %s)"
            .formatted(name, first.sql(), scalars.integer(dice.pick(sources), Role.MEASURE).sql());
    return new Term(sql, ColumnType.DOUBLE, Fidelity.ROUNDED, Role.MEASURE)
        .tolerating(Tolerance.ROUNDING, Tolerance.CANCELLATION);
  }

  /** A list is compared as text, so its values must each print in one way. */
  private Term distinctList() {
    Term value = sources.size() > 1 && dice.chance(15) ? scalars.keyAcross(sources) : anyValue();
    if (value.fidelity() != Fidelity.EXACT || value.type().isFloating()) {
      value = scalars.integer(dice.pick(sources), Role.KEY);
    }
    String shape =
        draft.databaseHas(Trait.STRING_AGG)
            ? dice.oneOf(
                "STRING_AGG(DISTINCT CONCAT(%1$s), ',')",
                "STRING_AGG(DISTINCT CAST(%1$s AS TEXT), ',' ORDER BY CAST(%1$s AS TEXT) DESC)")
            : dice.oneOf(
                "GROUP_CONCAT(DISTINCT %1$s ORDER BY %1$s)",
                "GROUP_CONCAT(DISTINCT %1$s ORDER BY %1$s DESC)");
    return Term.exact(shape.formatted(value.sql()), ColumnType.VARCHAR);
  }

  private Optional<Term> extremeOfNonNumber() {
    if (!draft.allows(Construct.MIN_MAX_OF_NON_NUMBER)) {
      return Optional.empty();
    }
    List<ColumnType> unordered =
        draft.databaseHas(Trait.NO_EXTREMES_OF_BOOLEANS_OR_UUIDS)
            ? List.of(ColumnType.BOOLEAN, ColumnType.UUID, ColumnType.BYTES)
            : List.of();
    Optional<Term> column =
        draft.column(
            dice.pick(sources),
            Role.OTHER,
            c -> !c.type().isNumber() && !unordered.contains(c.type()));
    column.ifPresent(found -> draft.use(Construct.MIN_MAX_OF_NON_NUMBER));
    return column.map(this::extreme);
  }

  private Term numberToInterpolate() {
    Source source = dice.pick(sources);
    return draft.databaseHas(Trait.FLOATING_PERCENTILES)
        ? scalars.number(source, true)
        : scalars.integer(source, Role.MEASURE);
  }

  private Term anyValue() {
    return draft.asValue(scalars.comparable(dice.pick(sources), Role.OTHER));
  }

  private Term count() {
    if (draft.tries(Construct.COUNT_VALUES, 35)) {
      return Term.exact("COUNT(" + anyValue().sql() + ")", ColumnType.BIGINT);
    }
    draft.use(Construct.COUNT_ROWS);
    return Term.exact(dice.oneOf("COUNT(*)", "COUNT(*)", "COUNT(1)"), ColumnType.BIGINT);
  }

  private Term extreme(Term argument) {
    return draft
        .asValue(argument)
        .oneOfEquals()
        .withSql(dice.oneOf("MAX(", "MAX(", "MIN(") + argument.sql() + ")");
  }

  /** Rounding is allowed whatever the type, since some databases divide integers as doubles. */
  private static Set<Tolerance> tolerancesOf(String sum, Term argument) {
    Set<Tolerance> tolerances = EnumSet.of(Tolerance.ROUNDING);
    tolerances.addAll(argument.tolerances());
    boolean variance = !sum.equals("SUM") && !sum.equals("AVG");
    if (variance || !argument.type().isInteger()) {
      tolerances.add(Tolerance.CANCELLATION);
    }
    if (!sum.equals("SUM") && tolerances.contains(Tolerance.EQUAL_VALUES)) {
      tolerances.add(Tolerance.LAST_DIGIT);
    }
    return tolerances;
  }

  private Term summed(String name, String modifier, Term argument) {
    return typed(name, modifier, argument).tolerating(tolerancesOf(name, argument));
  }

  private Term typed(String name, String modifier, Term argument) {
    Term call = draft.asValue(argument).withSql(name + "(" + modifier + argument.sql() + ")");
    if (argument.type().isFloating()) {
      return call.atBest(Fidelity.ROUNDED);
    }
    if (name.equals("SUM")) {
      return call;
    }
    // Even an exact quotient has a scale of its own.
    Term quotient = new Term(call.sql(), ColumnType.DECIMAL, call.fidelity(), Role.MEASURE);
    return draft.databaseHas(Trait.EXACT_QUOTIENTS)
        ? quotient.atBest(Fidelity.AMBIGUOUS)
        : new Term(call.sql(), ColumnType.DOUBLE, Fidelity.ROUNDED, Role.MEASURE);
  }

  private String percentile(String name, Term argument) {
    String fraction = dice.oneOf("0.5", "0.5", "0.25", "0.9", "0", "1");
    return "%s(%s) WITHIN GROUP (ORDER BY %s%s)"
        .formatted(name, fraction, argument.sql(), dice.oneOf("", "", " DESC"));
  }

  private String condition() {
    Filters filters = new Filters(draft);
    List<Source> pair = dice.some(2, sources);
    if (pair.size() == 1 || dice.chance(45)) {
      return filters.on(pair.get(0));
    }
    return dice.chance(50)
        ? filters.on(pair.get(0)) + " AND " + filters.on(pair.get(1))
        : filters.across(pair.get(0), pair.get(1));
  }
}
