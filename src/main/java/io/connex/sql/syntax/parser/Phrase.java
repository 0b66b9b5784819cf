package io.connex.sql.syntax.parser;

import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Call.Clause;
import io.connex.sql.syntax.tree.Call.Role;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Expr.Opaque.Form;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.sf.jsqlparser.expression.CaseExpression;
import net.sf.jsqlparser.expression.CastExpression;
import net.sf.jsqlparser.expression.Expression;
import org.jspecify.annotations.Nullable;

/**
 * The tokens and operands that one of JSqlParser's nodes was read from. It becomes a typed node
 * only if that prints the same words, so an expression with an unfamiliar clause is opaque as a
 * whole.
 *
 * @param parts its own tokens, with {@link #OPERAND} in the place of each operand
 * @param words those tokens as they print, around the operands
 */
record Phrase(List<Token> parts, List<String> words, List<Expr> operands) {
  static final Token OPERAND = Token.END;

  /** The expression. The operator comes from the user's tokens, as the parser saw only a mask. */
  Expr read(Expression node, boolean delimited) {
    if (parts.equals(List.of(OPERAND))) {
      return operands.get(0);
    }
    Expr typed = operands.isEmpty() && !parts.isEmpty() ? literal() : null;
    if (node instanceof CaseExpression choice) {
      typed = new Expr.Case(choice.getSwitchExpression() != null, operands);
    } else if (node instanceof CastExpression && operands.size() == 1) {
      typed = cast();
    }
    return typed != null && typed.words().equals(words) && typed.needsParentheses() != delimited
        ? typed
        : operation(delimited).orElseGet(() -> opaque(delimited));
  }

  Expr opaque(boolean delimited) {
    Form term = Form.TERM;
    if (parts.size() > 1 && parts.get(0).is("array") && parts.get(1).is("[")) {
      term = Form.ARRAY;
    } else if (!parts.isEmpty() && parts.get(0).is("interval")) {
      term = Form.INTERVAL;
    }
    return new Expr.Opaque(delimited ? term : Form.OPERATOR, words, operands);
  }

  private Optional<Expr> operation(boolean delimited) {
    return Arrays.stream(SqlOperator.values())
        .filter(operator -> operator.delimitsItself() == delimited)
        .filter(operator -> operator.wordsAround(operands.size()).equals(words))
        .findFirst()
        .map(operator -> operator.of(operands));
  }

  private @Nullable Literal literal() {
    Token last = parts.get(parts.size() - 1);
    Literal.Kind kind =
        switch (last.kind()) {
          case NUMBER -> Literal.Kind.NUMBER;
          case STRING ->
              "bBxX".indexOf(last.key().charAt(0)) < 0 ? Literal.Kind.STRING : Literal.Kind.BITS;
          default -> last.is("true") || last.is("false") ? Literal.Kind.TRUTH : null;
        };
    if (kind == null) {
      return last.is("null") ? Literal.NULL : null;
    }
    return new Literal(kind, parts.size() == 2 ? parts.get(0).key() : "", last.key());
  }

  private Expr cast() {
    boolean postfix = words.get(0).isEmpty();
    return new Expr.Cast(
        operands, words.get(1).replaceAll(postfix ? "^::" : "^ as |\\)$", ""), postfix);
  }

  /** The call of a function that the catalog knows by this name. */
  Expr readCall(String function) {
    return operation(true).orElseGet(() -> call(function));
  }

  private Call call(String function) {
    Set<Clause> clauses = EnumSet.noneOf(Clause.class);
    List<Role> roles = new ArrayList<>();
    Role role = Role.ARGUMENT;
    int open = 0;
    while (open < parts.size() && !parts.get(open).is("(") && !parts.get(open).equals(OPERAND)) {
      open++;
    }
    // A subquery brings its own parentheses, as in ARRAY(SELECT ...).
    boolean bare = open == parts.size() || !parts.get(open).is("(");
    if (bare) {
      clauses.add(Clause.OTHER);
    }
    for (Token part : parts.subList(open, parts.size())) {
      switch (part.keyword()) {
        case "" -> roles.add(role);
        case "(", ")", ",", "by", "group", "where", "asc", "nulls", "first", "last" -> {}
        case "desc" -> {
          if (role == Role.ASCENDING_KEY && !roles.isEmpty()) {
            roles.set(roles.size() - 1, Role.DESCENDING_KEY);
          }
        }
        case "distinct" -> clauses.add(Clause.DISTINCT);
        case "all" -> clauses.add(Clause.ALL);
        case "*" -> clauses.add(Clause.STAR);
        case "within" -> clauses.add(Clause.WITHIN_GROUP);
        case "order" -> {
          if (role != Role.WINDOW) {
            clauses.add(
                clauses.contains(Clause.WITHIN_GROUP) ? Clause.WITHIN_GROUP : Clause.ORDER_BY);
            role = Role.ASCENDING_KEY;
          }
        }
        case "filter" -> {
          clauses.add(Clause.FILTER);
          role = Role.FILTER;
        }
        case "over" -> {
          clauses.add(Clause.OVER);
          role = Role.WINDOW;
        }
        default -> clauses.add(Clause.OTHER);
      }
    }
    String first = words.get(0);
    String name = bare ? first.strip() : first.substring(0, first.indexOf('('));
    List<String> separators = new ArrayList<>(words);
    separators.set(0, first.substring(name.length()));
    return new Call(
        function, name, Set.copyOf(clauses), List.copyOf(roles), List.copyOf(separators), operands);
  }
}
