package io.connex.engine;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The definition of an aggregate query: list the join, then group it level by level. */
final class NaiveEvaluator {
  private final AggregateQuery query;
  private final List<ColumnTable> tables;
  private final int[] rows;
  private final Map<Variable, Number> assignment = new HashMap<>();
  private final Map<List<Number>, BigDecimal[]> groups = new HashMap<>();

  private NaiveEvaluator(AggregateQuery query, List<ColumnTable> tables) {
    this.query = query;
    this.tables = tables;
    this.rows = new int[tables.size()];
  }

  /** The measures of each group. Conditions must be {@code <} or {@code <=} between variables. */
  static Map<List<Number>, List<Number>> evaluate(AggregateQuery query, List<ColumnTable> tables) {
    NaiveEvaluator naive = new NaiveEvaluator(query, tables);
    naive.join(0);
    Map<List<Number>, BigDecimal[]> groups = naive.groups;
    for (int level = 1; level < query.projections().size(); level++) {
      groups = naive.regroup(groups, level);
    }
    Map<List<Number>, List<Number>> answer = new HashMap<>();
    groups.forEach((key, values) -> answer.put(key, Arrays.asList((Number[]) values)));
    return answer;
  }

  private void join(int atom) {
    if (atom == rows.length) {
      if (query.conditions().stream().allMatch(this::holds)) {
        List<Number> key = new ArrayList<>();
        query.projections().get(0).forEach(variable -> key.add(assignment.get(variable)));
        add(
            groups,
            key,
            query.measures().stream().map(this::product).toArray(BigDecimal[]::new),
            0);
      }
      return;
    }
    for (rows[atom] = 0; rows[atom] < tables.get(atom).size(); rows[atom]++) {
      List<Variable> bound = new ArrayList<>();
      boolean fits = true;
      for (Term term : query.atoms().get(atom).terms()) {
        Number value = tables.get(atom).column(term.column()).get(rows[atom]);
        if (assignment.containsKey(term.variable())) {
          fits &= Objects.equals(assignment.get(term.variable()), value);
        } else {
          assignment.put(term.variable(), value);
          bound.add(term.variable());
        }
      }
      if (fits) {
        join(atom + 1);
      }
      bound.forEach(assignment::remove);
    }
  }

  /** A condition is {@code <}, {@code <=} or the negation of {@code =}. */
  private boolean holds(Scalar condition) {
    if (condition.variables().stream().anyMatch(variable -> assignment.get(variable) == null)) {
      return false;
    }
    boolean unequal = condition.applies(Operator.NOT);
    List<Scalar> sides = (unequal ? condition.operands().get(0) : condition).operands();
    int order = sideOf(sides.get(0)).compareTo(sideOf(sides.get(1)));
    return unequal ? order != 0 : order < (condition.applies(Operator.LESS) ? 0 : 1);
  }

  private BigDecimal sideOf(Scalar side) {
    if (side instanceof Scalar.Constant constant) {
      return constant.value();
    }
    if (side instanceof Scalar.Reference reference) {
      return (BigDecimal) assignment.get(reference.variable());
    }
    BigDecimal second = sideOf(side.operands().get(1));
    return sideOf(side.operands().get(0))
        .add(side.applies(Operator.ADD) ? second : second.negate());
  }

  private BigDecimal product(Measure measure) {
    boolean times = measure.product() == Product.TIMES;
    BigDecimal product = times ? BigDecimal.ONE : BigDecimal.ZERO;
    for (Factor factor : measure.factors()) {
      Column column = tables.get(factor.atom()).column(factor.value().variables().get(0));
      BigDecimal value = (BigDecimal) column.get(rows[factor.atom()]);
      if (value == null) {
        return null;
      }
      product = times ? product.multiply(value) : product.add(value);
    }
    return product;
  }

  private Map<List<Number>, BigDecimal[]> regroup(
      Map<List<Number>, BigDecimal[]> inner, int level) {
    List<Variable> before = query.projections().get(level - 1);
    Map<List<Number>, BigDecimal[]> outer = new HashMap<>();
    inner.forEach(
        (key, values) -> {
          List<Number> shorter = new ArrayList<>();
          query
              .projections()
              .get(level)
              .forEach(kept -> shorter.add(key.get(before.indexOf(kept))));
          add(outer, shorter, values, level);
        });
    return outer;
  }

  private void add(
      Map<List<Number>, BigDecimal[]> into, List<Number> key, BigDecimal[] values, int level) {
    BigDecimal[] totals = into.computeIfAbsent(key, absent -> new BigDecimal[values.length]);
    for (int measure = 0; measure < values.length; measure++) {
      Sum sum = query.measures().get(measure).sums().get(level);
      BigDecimal total = totals[measure];
      BigDecimal value = values[measure];
      if (total == null || value == null) {
        totals[measure] = total == null ? value : total;
      } else {
        totals[measure] =
            sum == Sum.PLUS
                ? total.add(value)
                : sum == Sum.MAX ? total.max(value) : total.min(value);
      }
    }
  }
}
