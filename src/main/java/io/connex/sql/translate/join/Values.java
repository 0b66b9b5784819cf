package io.connex.sql.translate.join;

import io.connex.algebra.Declined;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Portability;
import io.connex.sql.bind.Sources;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.scalar.ColumnUse;
import io.connex.sql.translate.scalar.ScalarTranslator;
import io.connex.sql.translate.scalar.SqlCasts;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives any expression over a join a value in memory. One over a single table is fetched. One
 * across tables is computed by the engine if it can be, and otherwise by the database, once for
 * each combination of its operands that occurs in the join.
 */
public final class Values {
  private final TranslationContext context;
  private final Sources sources;
  private final JoinGraph graph;
  private final Map<List<Object>, Variable> computed = new HashMap<>();

  public Values(TranslationContext context, JoinGraph graph) {
    this.context = context;
    this.sources = context.sources;
    this.graph = graph;
  }

  /** Constants within the expression are fetched with one of its own tables. */
  public ScalarTranslator scalarsOf(Expr expr) {
    return new ScalarTranslator(context, homeOf(expr));
  }

  private int homeOf(Expr expr) {
    return Sources.of(expr).stream().findFirst().orElseGet(graph::anySource);
  }

  public Variable variable(Expr expr, ColumnUse use) {
    ColumnType type = sources.typeOf(expr);
    return SqlCasts.keyOf(expr, type, context.semantics)
        .filter(key -> use == ColumnUse.KEY)
        .map(key -> variable(key.expression(), key.type(), use))
        .orElseGet(() -> variable(expr, type, use));
  }

  Variable variable(Expr expr, ColumnType type, ColumnUse use) {
    if (ScalarTranslator.isLeaf(expr)) {
      return context.variables.column(homeOf(expr), expr, type, use);
    }
    use.check(type, context.semantics);
    return computed.computeIfAbsent(
        List.of(expr, use.needsOrder(type), use.isVerbatim(type)), key -> compute(expr, type, use));
  }

  /** A number, or an ordered value of any type, for a factor. */
  public Scalar value(Expr expr) {
    ScalarTranslator scalars = scalarsOf(expr);
    if (ScalarTranslator.isLeaf(expr)) {
      return scalars.leaf(expr, ColumnUse.ORDERED_VALUE);
    }
    return scalars.isExact(expr)
        ? scalars.exact(expr)
        : Scalar.of(variable(expr, ColumnUse.ORDERED_VALUE));
  }

  public Scalar truth(Expr condition) {
    ScalarTranslator scalars = scalarsOf(condition);
    return scalars.isPredicate(condition)
        ? scalars.predicate(condition)
        : Scalar.of(
            variable(SqlOperator.TRUTH_VALUE.of(condition), SqlTypes.BOOLEAN, ColumnUse.VALUE));
  }

  /** Whether an expression is not NULL. A column that may be fetched anyway serves for that. */
  public Scalar isPresent(Expr expr) {
    ScalarTranslator scalars = scalarsOf(expr);
    boolean cheap = expr instanceof Expr.Field || Sources.of(expr).isEmpty();
    if (cheap && scalars.kindOf(expr).isNumber()) {
      return Scalar.isNotNull(scalars.leaf(expr, ColumnUse.VALUE));
    }
    return truth(SqlOperator.IS_PRESENT.of(expr));
  }

  /** Adds a member that maps the operands to the expression's value. */
  private Variable compute(Expr expr, ColumnType type, ColumnUse use) {
    int id = context.newMemberId();
    Variable result = context.variables.create(expr, type, use, id);
    ScalarTranslator scalars = scalarsOf(expr);
    List<Variable> operands;
    Relation relation;
    if (scalars.isExact(expr)) {
      Scalar value = scalars.exact(expr);
      operands = value.variables();
      relation = new Relation.Extension(graph.project(operands), result, value);
    } else {
      operands = delegate(expr, result, type, use);
      relation = new Relation.Delegation(graph.project(operands), result);
    }
    graph.put(id, new JoinGraph.Member("computed", relation, operands, true));
    return result;
  }

  private List<Variable> delegate(Expr expr, Variable result, ColumnType type, ColumnUse use) {
    Map<Expr, Variable> operands = new LinkedHashMap<>();
    SqlText sql =
        sources.print(
            expr,
            part -> {
              if (!isOperand(part)) {
                return null;
              }
              operands.computeIfAbsent(part, leaf -> variable(leaf, ColumnUse.OPERAND));
              return SqlText.of(BlockPlan.sentColumn(List.copyOf(operands.keySet()).indexOf(part)));
            });
    for (Expr operand : operands.keySet()) {
      if (SqlCasts.sortKeyOf(operand, sources.typeOf(operand), context.semantics).isPresent()) {
        throw new Declined(
            "an expression across tables reads an enum; cast it to text",
            sources.describe(operand));
      }
    }
    List<BlockPlan.Sent> sent = new ArrayList<>();
    operands.values().forEach(operand -> sent.add(context.variables.sent(operand, operand)));
    context.delegations.put(
        result,
        new BlockPlan.Delegated(sent, new Fetch.Field(sql, "", type, use.needsOrder(type))));
    return List.copyOf(operands.values());
  }

  /** The largest parts that one table can evaluate ahead of the join, with the same outcome. */
  private boolean isOperand(Expr part) {
    if (part instanceof Expr.Field) {
      return true;
    }
    return Sources.of(part).size() == 1
        && part.standsAlone()
        && !(part instanceof Expr.Subquery)
        && !(part instanceof Expr.Opaque opaque && opaque.form() == Expr.Opaque.Form.INTERVAL)
        && !part.contains(inner -> inner.is(SqlOperator.DIVIDE, SqlOperator.MODULO))
        && Portability.isPortable(part)
        && SqlTypes.isRestorable(sources.typeOf(part));
  }
}
