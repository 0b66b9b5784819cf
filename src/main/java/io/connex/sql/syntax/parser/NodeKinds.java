package io.connex.sql.syntax.parser;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import net.sf.jsqlparser.expression.AnalyticExpression;
import net.sf.jsqlparser.expression.AnyComparisonExpression;
import net.sf.jsqlparser.expression.ArrayConstructor;
import net.sf.jsqlparser.expression.ArrayExpression;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.BooleanValue;
import net.sf.jsqlparser.expression.CaseExpression;
import net.sf.jsqlparser.expression.CastExpression;
import net.sf.jsqlparser.expression.CollateExpression;
import net.sf.jsqlparser.expression.DateTimeLiteralExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.ExtractExpression;
import net.sf.jsqlparser.expression.IntervalExpression;
import net.sf.jsqlparser.expression.JdbcParameter;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.NotExpression;
import net.sf.jsqlparser.expression.NullValue;
import net.sf.jsqlparser.expression.OverlapsCondition;
import net.sf.jsqlparser.expression.SignedExpression;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.TimeKeyExpression;
import net.sf.jsqlparser.expression.TimezoneExpression;
import net.sf.jsqlparser.expression.TrimFunction;
import net.sf.jsqlparser.expression.WhenClause;
import net.sf.jsqlparser.expression.WindowDefinition;
import net.sf.jsqlparser.expression.operators.arithmetic.Addition;
import net.sf.jsqlparser.expression.operators.arithmetic.Concat;
import net.sf.jsqlparser.expression.operators.arithmetic.Division;
import net.sf.jsqlparser.expression.operators.arithmetic.Modulo;
import net.sf.jsqlparser.expression.operators.arithmetic.Multiplication;
import net.sf.jsqlparser.expression.operators.arithmetic.Subtraction;
import net.sf.jsqlparser.expression.operators.conditional.AndExpression;
import net.sf.jsqlparser.expression.operators.conditional.OrExpression;
import net.sf.jsqlparser.expression.operators.relational.Between;
import net.sf.jsqlparser.expression.operators.relational.ComparisonOperator;
import net.sf.jsqlparser.expression.operators.relational.ExistsExpression;
import net.sf.jsqlparser.expression.operators.relational.ExpressionList;
import net.sf.jsqlparser.expression.operators.relational.InExpression;
import net.sf.jsqlparser.expression.operators.relational.IsBooleanExpression;
import net.sf.jsqlparser.expression.operators.relational.IsDistinctExpression;
import net.sf.jsqlparser.expression.operators.relational.IsNullExpression;
import net.sf.jsqlparser.expression.operators.relational.IsUnknownExpression;
import net.sf.jsqlparser.expression.operators.relational.LikeExpression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.expression.operators.relational.SimilarToExpression;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.statement.select.AllColumns;
import net.sf.jsqlparser.statement.select.AllTableColumns;
import net.sf.jsqlparser.statement.select.OrderByElement;
import net.sf.jsqlparser.statement.select.Select;
import org.jspecify.annotations.Nullable;

/** The allow-list of JSqlParser's expression nodes: how tightly each binds, and its operands. */
final class NodeKinds {
  /** From loosest to tightest, as all supported databases agree. */
  enum Precedence {
    OR,
    AND,
    NOT,
    PREDICATE,
    /** Operators such as {@code ||}, whose place among the arithmetic ones differs by database. */
    OTHER,
    SUM,
    PRODUCT,
    SIGN,
    POSTFIX,
    TERM
  }

  private record Kind<T>(
      Class<T> type, Precedence precedence, Function<T, List<Expression>> parts) {
    List<Expression> operandsOf(Object node) {
      return parts.apply(type.cast(node));
    }
  }

  private static final Set<Class<?>> LEAVES =
      Set.of(
          AllTableColumns.class,
          LongValue.class,
          StringValue.class,
          NullValue.class,
          BooleanValue.class,
          JdbcParameter.class,
          TimeKeyExpression.class,
          DateTimeLiteralExpression.class,
          AnyComparisonExpression.class);

  private static final Map<Class<?>, Precedence> BINARY =
      Map.of(
          OrExpression.class, Precedence.OR,
          AndExpression.class, Precedence.AND,
          IsDistinctExpression.class, Precedence.PREDICATE,
          SimilarToExpression.class, Precedence.PREDICATE,
          Concat.class, Precedence.OTHER,
          Addition.class, Precedence.SUM,
          Subtraction.class, Precedence.SUM,
          Multiplication.class, Precedence.PRODUCT,
          Division.class, Precedence.PRODUCT,
          Modulo.class, Precedence.PRODUCT);

  private static final List<Kind<?>> KINDS =
      List.of(
          term(Select.class, node -> List.of()),
          term(Column.class, node -> elementsOf(node.getArrayConstructor())),
          term(ExpressionList.class, node -> listOf(node.toArray())),
          term(net.sf.jsqlparser.expression.Function.class, NodeKinds::argumentsOf),
          term(AnalyticExpression.class, NodeKinds::argumentsOf),
          term(CaseExpression.class, NodeKinds::branchesOf),
          term(ExtractExpression.class, node -> listOf(node.getExpression())),
          term(TrimFunction.class, node -> listOf(node.getExpression(), node.getFromExpression())),
          term(IntervalExpression.class, node -> listOf(node.getExpression())),
          term(ArrayConstructor.class, NodeKinds::elementsOf),
          term(ExistsExpression.class, node -> listOf(node.getRightExpression())),
          term(CastExpression.class, node -> listOf(node.getLeftExpression())),
          new Kind<>(NotExpression.class, Precedence.NOT, node -> listOf(node.getExpression())),
          predicate(ComparisonOperator.class, NodeKinds::sidesOf),
          predicate(LikeExpression.class, node -> listOf(sidesOf(node), node.getEscape())),
          predicate(IsNullExpression.class, node -> listOf(node.getLeftExpression())),
          predicate(IsBooleanExpression.class, node -> listOf(node.getLeftExpression())),
          predicate(IsUnknownExpression.class, node -> listOf(node.getLeftExpression())),
          predicate(OverlapsCondition.class, node -> listOf(node.getLeft(), node.getRight())),
          predicate(InExpression.class, NodeKinds::membersOf),
          predicate(
              Between.class,
              node ->
                  List.of(
                      node.getLeftExpression(),
                      node.getBetweenExpressionStart(),
                      node.getBetweenExpressionEnd())),
          new Kind<>(
              TimezoneExpression.class,
              Precedence.OTHER,
              node -> listOf(node.getLeftExpression(), node.getTimezoneExpressions())),
          new Kind<>(
              CollateExpression.class, Precedence.OTHER, node -> List.of(node.getLeftExpression())),
          new Kind<>(
              SignedExpression.class, Precedence.SIGN, node -> List.of(node.getExpression())),
          new Kind<>(
              ArrayExpression.class,
              Precedence.POSTFIX,
              node -> listOf(node.getObjExpression(), node.getIndexExpression())));

  private NodeKinds() {}

  static Precedence precedenceOf(Expression node) {
    return LEAVES.contains(node.getClass()) ? Precedence.TERM : kindOf(node).precedence();
  }

  /** In the order in which they are written. */
  static List<Expression> operandsOf(Expression node) {
    return LEAVES.contains(node.getClass()) ? List.of() : kindOf(node).operandsOf(node);
  }

  static List<Expression> operandsOf(WindowDefinition window) {
    return listOf(window.getPartitionExpressionList(), window.getOrderByElements());
  }

  /** Whether it is on the list. No other method takes a node that is not. */
  static boolean isListed(Expression node) {
    return LEAVES.contains(node.getClass())
        || BINARY.containsKey(node.getClass())
        || KINDS.stream().anyMatch(kind -> kind.type().isInstance(node));
  }

  private static Kind<?> kindOf(Expression node) {
    Precedence binary = BINARY.get(node.getClass());
    if (binary != null) {
      return new Kind<>(BinaryExpression.class, binary, NodeKinds::sidesOf);
    }
    return KINDS.stream().filter(kind -> kind.type().isInstance(node)).findFirst().orElseThrow();
  }

  private static <T> Kind<T> term(Class<T> type, Function<T, List<Expression>> parts) {
    return new Kind<>(type, Precedence.TERM, parts);
  }

  private static <T> Kind<T> predicate(Class<T> type, Function<T, List<Expression>> parts) {
    return new Kind<>(type, Precedence.PREDICATE, parts);
  }

  private static List<Expression> sidesOf(BinaryExpression node) {
    return List.of(node.getLeftExpression(), node.getRightExpression());
  }

  private static List<Expression> elementsOf(@Nullable ArrayConstructor array) {
    return array == null ? List.of() : listOf(array.getExpressions());
  }

  private static List<Expression> argumentsOf(net.sf.jsqlparser.expression.Function call) {
    return listOf(call.getParameters(), call.getNamedParameters(), call.getOrderByElements());
  }

  private static List<Expression> argumentsOf(AnalyticExpression call) {
    return listOf(
        call.getExpression(),
        call.getOffset(),
        call.getDefaultValue(),
        call.getFuncOrderBy(),
        call.getFilterExpression(),
        call.getPartitionExpressionList(),
        call.getOrderByElements());
  }

  private static List<Expression> branchesOf(CaseExpression node) {
    List<Expression> operands = new ArrayList<>();
    add(operands, node.getSwitchExpression());
    for (WhenClause branch : node.getWhenClauses()) {
      add(operands, branch.getWhenExpression());
      add(operands, branch.getThenExpression());
    }
    add(operands, node.getElseExpression());
    return operands;
  }

  /**
   * The expressions among these parts. A list stands for its elements unless it is in parentheses.
   */
  private static List<Expression> listOf(@Nullable Object... parts) {
    List<Expression> operands = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof Collection<?> list && !(part instanceof ParenthesedExpressionList)) {
        list.forEach(element -> add(operands, element));
      } else {
        add(operands, part);
      }
    }
    return operands;
  }

  private static List<Expression> membersOf(InExpression node) {
    Expression right = node.getRightExpression();
    return listOf(
        node.getLeftExpression(),
        right instanceof ExpressionList<?> members ? new ArrayList<>(members) : right);
  }

  private static void add(List<Expression> operands, @Nullable Object part) {
    if (part instanceof OrderByElement key) {
      operands.add(key.getExpression());
    } else if (part != null && part.getClass() != AllColumns.class) {
      operands.add((Expression) part);
    }
  }
}
