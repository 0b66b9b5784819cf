package io.connex.sql.translate.scalar;

import io.connex.algebra.Operator;
import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.bind.Predicates;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Choice;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Translates the expressions across tables that the engine runs itself: comparisons, AND, OR, NOT,
 * and exact {@code + - *}, CASE and COALESCE. Each part that reads one table is a fetched column.
 */
public final class ScalarTranslator {
  /** A longer chain of operators would make too deep a tree. */
  private static final int MAX_OPERANDS = 100;

  /** A decimal of this many digits may have been cut to fit. */
  private static final int MAX_PRECISION = 38;

  private final TranslationContext context;
  private final Sources sources;

  /** The source that evaluates the parts that read no table. */
  private final int home;

  public ScalarTranslator(TranslationContext context, int home) {
    this.context = context;
    this.sources = context.sources;
    this.home = home;
  }

  public static boolean isLeaf(Expr expr) {
    return Sources.of(expr).size() <= 1;
  }

  /** The fetched column, or the constant, for an expression over at most one table. */
  public Scalar leaf(Expr expr, ColumnUse use) {
    if (expr.equals(Literal.NULL)) {
      return Constant.NULL;
    }
    return Literal.number(expr)
        .<Scalar>map(Scalar.Constant::new)
        .orElseGet(() -> column(expr, sources.typeOf(expr), use));
  }

  /** A fetched truth value. */
  Scalar test(Expr condition) {
    return condition.equals(Literal.NULL)
        ? Constant.NULL
        : column(SqlOperator.TRUTH_VALUE.of(condition), SqlTypes.BOOLEAN, ColumnUse.VALUE);
  }

  private Scalar column(Expr expr, ColumnType type, ColumnUse use) {
    int source = Sources.of(expr).stream().findFirst().orElse(home);
    return Scalar.of(context.variables.column(source, expr, type, use));
  }

  /** The kind of a leaf's values, as far as it can be known apart from its context. */
  public Kind kindOf(Expr leaf) {
    if (leaf.equals(Literal.NULL) || Literal.number(leaf).isPresent()) {
      return Kind.DECIMAL;
    }
    boolean typedByContext =
        Sources.of(leaf).isEmpty()
            && leaf.contains(Expr.Parameter.class::isInstance)
            && !context.binder.syntax().has(SyntaxRule.TYPED_PARAMETERS);
    return typedByContext || !leaf.standsAlone() ? Kind.OTHER : sources.typeOf(leaf).kind();
  }

  public boolean isExact(Expr expr) {
    if (isLeaf(expr)) {
      return kindOf(expr).isExact();
    }
    if (expr.is(SqlOperator.ARITHMETIC)) {
      return expr.operands().stream().allMatch(this::isExact) && !mayRound(expr);
    }
    return Choice.of(expr)
        .filter(this::keepsDigits)
        .filter(choice -> choice.branches().size() <= MAX_OPERANDS)
        .filter(choice -> choice.results().stream().allMatch(this::isExact))
        .filter(choice -> choice.branches().stream().allMatch(b -> isPredicate(b.condition())))
        .isPresent();
  }

  /** Whether the database may drop digits of a sum or a product, which must then stay whole. */
  public boolean mayRound(Expr arithmetic) {
    if (!context.binder.syntax().has(SyntaxRule.ARITHMETIC_ROUNDS)) {
      return false;
    }
    ColumnType type = sources.typeOf(arithmetic);
    return type.kind() == Kind.OTHER
        || SqlTypes.precisionAndScale(type).indexOf(MAX_PRECISION) == 0;
  }

  /** Notes a sum of products that the engine computes in the database's place. */
  public void noteArithmetic(List<List<Scalar>> products) {
    if (context.binder.syntax().has(SyntaxRule.OVERFLOW_GIVES_FLOAT)) {
      products.stream()
          .flatMap(factors -> factors.stream().reduce(Operator.MULTIPLY::apply).stream())
          .reduce(Operator.ADD::apply)
          .ifPresent(context.mustFit::add);
    }
  }

  /** Whether a choice gives each of its results as it is, so that it can be taken apart. */
  public boolean keepsDigits(Choice choice) {
    return !context.binder.syntax().has(SyntaxRule.CHOICES_ROUND)
        || choice.results().stream()
                .filter(result -> !result.equals(Literal.NULL))
                .filter(result -> Literal.number(result).filter(n -> n.signum() == 0).isEmpty())
                .map(sources::typeOf)
                .filter(type -> type.kind() == Kind.DECIMAL)
                .map(type -> SqlTypes.precisionAndScale(type).stream().skip(1).toList())
                .distinct()
                .count()
            < 2;
  }

  /** An expression for which {@link #isExact} holds. */
  public Scalar exact(Expr expr) {
    if (isLeaf(expr)) {
      return leaf(expr, ColumnUse.VALUE);
    }
    if (expr.is(SqlOperator.ARITHMETIC)) {
      Scalar last = exact(expr.operand(expr.operands().size() - 1));
      Scalar value =
          switch (((Expr.Operation) expr).operator()) {
            case ADD -> Operator.ADD.apply(exact(expr.operand(0)), last);
            case SUBTRACT -> Operator.SUBTRACT.apply(exact(expr.operand(0)), last);
            case MULTIPLY -> Operator.MULTIPLY.apply(exact(expr.operand(0)), last);
            default -> Operator.SUBTRACT.apply(Constant.ZERO, last);
          };
      noteArithmetic(List.of(List.of(value)));
      return value;
    }
    Choice choice = Choice.of(expr).orElseThrow();
    Scalar result = exact(choice.otherwise());
    for (int i = choice.branches().size() - 1; i >= 0; i--) {
      Choice.Branch branch = choice.branches().get(i);
      result = Operator.IF.apply(predicate(branch.condition()), exact(branch.result()), result);
    }
    return result;
  }

  public boolean isPredicate(Expr condition) {
    if (isLeaf(condition)) {
      return true;
    }
    Expr expr = normalize(condition);
    if (expr.is(SqlOperator.AND, SqlOperator.OR, SqlOperator.NOT)) {
      return expr.operands().size() <= MAX_OPERANDS
          && expr.operands().stream().allMatch(this::isPredicate);
    }
    if (isNullTest(expr)) {
      return isExact(expr.operand(0));
    }
    return isComparison(expr)
        && (expr.operands().stream().allMatch(this::isExact) || typesToCompare(expr).isPresent());
  }

  /** A condition for which {@link #isPredicate} holds. */
  public Scalar predicate(Expr condition) {
    if (isLeaf(condition)) {
      return test(condition);
    }
    Expr expr = normalize(condition);
    if (expr.is(SqlOperator.AND, SqlOperator.OR)) {
      Operator connective = expr.is(SqlOperator.AND) ? Operator.AND : Operator.OR;
      return expr.operands().stream().map(this::predicate).reduce(connective::apply).orElseThrow();
    }
    if (expr.is(SqlOperator.NOT)) {
      return Operator.NOT.apply(predicate(expr.operand(0)));
    }
    if (isNullTest(expr)) {
      Scalar value = exact(expr.operand(0));
      return expr.is(SqlOperator.IS_NULL) ? Operator.IS_NULL.apply(value) : Scalar.isNotNull(value);
    }
    return comparison(expr);
  }

  private Scalar comparison(Expr expr) {
    Scalar left;
    Scalar right;
    if (expr.operands().stream().allMatch(this::isExact)) {
      left = exact(expr.operand(0));
      right = exact(expr.operand(1));
    } else {
      Semantics.Comparison types = typesToCompare(expr).orElseThrow();
      ColumnUse use = expr.is(SqlOperator.INEQUALITIES) ? ColumnUse.ORDERED_VALUE : ColumnUse.VALUE;
      left = column(SqlCasts.convert(expr.operand(0), types.left(), context), types.left(), use);
      right = column(SqlCasts.convert(expr.operand(1), types.right(), context), types.right(), use);
    }
    return compare(expr, left, right);
  }

  public static Scalar compare(Expr comparison, Scalar left, Scalar right) {
    return switch (((Expr.Operation) comparison).operator()) {
      case EQUAL -> Operator.EQUAL.apply(left, right);
      case NOT_EQUAL -> Operator.NOT.apply(Operator.EQUAL.apply(left, right));
      case LESS -> Operator.LESS.apply(left, right);
      case LESS_OR_EQUAL -> Operator.LESS_OR_EQUAL.apply(left, right);
      case GREATER -> Operator.LESS.apply(right, left);
      case GREATER_OR_EQUAL -> Operator.LESS_OR_EQUAL.apply(right, left);
      default -> Operator.NOT_DISTINCT.apply(left, right);
    };
  }

  /** Two columns of different tables. To be sorted together, they must be given one type. */
  private Optional<Semantics.Comparison> typesToCompare(Expr expr) {
    if (!expr.operands().stream().allMatch(side -> isLeaf(side) && kindOf(side) != Kind.OTHER)) {
      return Optional.empty();
    }
    ColumnType left = sources.typeOf(expr.operand(0));
    ColumnType right = sources.typeOf(expr.operand(1));
    Optional<Semantics.Comparison> types = context.semantics.comparison(left, right);
    if (!expr.is(SqlOperator.INEQUALITIES) || (left.kind().isNumber() && right.kind().isNumber())) {
      return types;
    }
    return types
        .filter(both -> left.collation().equals(right.collation()))
        .flatMap(both -> context.semantics.sharedType(both.left(), both.right()))
        .map(common -> new Semantics.Comparison(common, common));
  }

  /** A list is as good as OR only for exact numbers: otherwise its members take a common type. */
  private Expr normalize(Expr condition) {
    Expr expr = Predicates.spellOut(condition);
    if (!expr.is(SqlOperator.IN_LIST, SqlOperator.NOT_IN_LIST)
        || !expr.operands().stream().allMatch(this::isExact)) {
      return expr;
    }
    List<Expr> equalities = new ArrayList<>();
    for (Expr member : expr.operands().subList(1, expr.operands().size())) {
      equalities.add(SqlOperator.EQUAL.of(expr.operand(0), member));
    }
    Expr any = SqlOperator.OR.of(equalities);
    return expr.is(SqlOperator.NOT_IN_LIST) ? SqlOperator.NOT.of(any) : any;
  }

  private static boolean isNullTest(Expr expr) {
    return expr.is(SqlOperator.IS_NULL, SqlOperator.IS_NOT_NULL, SqlOperator.IS_PRESENT);
  }

  private static boolean isComparison(Expr expr) {
    return expr.is(SqlOperator.COMPARISONS) || expr.is(SqlOperator.NOT_DISTINCT);
  }
}
