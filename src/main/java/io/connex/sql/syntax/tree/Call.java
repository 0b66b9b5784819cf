package io.connex.sql.syntax.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A call of a function, an aggregate or a window function.
 *
 * @param function the name by which the catalog knows it
 * @param name as written, with any schema and quotes, and otherwise in lower case
 * @param roles one for each operand
 * @param separators the words after the name, around the operands
 */
public record Call(
    String function,
    String name,
    Set<Clause> clauses,
    List<Role> roles,
    List<String> separators,
    List<Expr> operands)
    implements Expr {
  /** What a call may have besides a list of arguments. */
  public enum Clause {
    DISTINCT,
    ALL,
    STAR,
    ORDER_BY,
    WITHIN_GROUP,
    FILTER,
    OVER,
    /** Any other word, such as SEPARATOR or the FROM of SUBSTRING. */
    OTHER
  }

  /** What an operand is to its call. */
  public enum Role {
    ARGUMENT,
    ASCENDING_KEY,
    DESCENDING_KEY,
    FILTER,
    WINDOW
  }

  public boolean has(Clause clause) {
    return clauses.contains(clause);
  }

  /** Whether an expression calls one of these with some arguments and no clause. */
  public static boolean isPlain(Expr expr, String... names) {
    return expr instanceof Call call
        && call.calls(names)
        && call.clauses.isEmpty()
        && !call.operands.isEmpty();
  }

  /** The operands that have one of these roles, in order. */
  public List<Expr> operandsIn(Role... wanted) {
    return IntStream.range(0, operands.size())
        .filter(i -> List.of(wanted).contains(roles.get(i)))
        .mapToObj(operands::get)
        .toList();
  }

  @Override
  public Expr map(UnaryOperator<Expr> change) {
    return new Call(
        function, name, clauses, roles, separators, operands.stream().map(change).toList());
  }

  @Override
  public List<String> words() {
    List<String> words = new ArrayList<>(separators);
    words.set(0, name + words.get(0));
    return words;
  }
}
