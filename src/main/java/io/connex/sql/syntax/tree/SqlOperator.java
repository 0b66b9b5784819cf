package io.connex.sql.syntax.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The operators that Connex knows the meaning of, each with the words around its operands. */
public enum SqlOperator {
  EQUAL("", " = ", ""),
  NOT_EQUAL("", " <> ", ""),
  LESS("", " < ", ""),
  LESS_OR_EQUAL("", " <= ", ""),
  GREATER("", " > ", ""),
  GREATER_OR_EQUAL("", " >= ", ""),
  DISTINCT("", " is distinct from ", ""),
  NOT_DISTINCT("", " is not distinct from ", ""),
  ADD("", " + ", ""),
  SUBTRACT("", " - ", ""),
  MULTIPLY("", " * ", ""),
  DIVIDE("", " / ", ""),
  MODULO("", " % ", ""),
  NEGATE("- ", ""),
  UNARY_PLUS("+ ", ""),
  CONCAT("", " || ", ""),
  AND("", " and ", ""),
  OR("", " or ", ""),
  NOT("not ", ""),
  IS_NULL("", " is null"),
  IS_NOT_NULL("", " is not null"),
  /** Unlike IS NOT NULL, this does not look inside a value of a composite type. */
  IS_PRESENT("", " is distinct from null"),
  /** A condition as a value that can be fetched. */
  TRUTH_VALUE("CAST(", " AS boolean)"),
  BETWEEN("", " between ", " and ", ""),
  NOT_BETWEEN("", " not between ", " and ", ""),
  LIKE("", " like ", ""),
  IN_LIST("", " in(", ", ", ")"),
  NOT_IN_LIST("", " not in(", ", ", ")"),
  IN_SUBQUERY("", " in ", ""),
  ANY("any ", ""),
  SOME("some ", ""),
  ALL("all ", ""),
  ROW("(", ", ", ")"),
  EXPLICIT_ROW("row(", ", ", ")");

  public static final Set<SqlOperator> INEQUALITIES =
      Set.of(LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL);
  public static final Set<SqlOperator> COMPARISONS =
      Set.of(EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL);
  public static final Set<SqlOperator> ROWS = Set.of(ROW, EXPLICIT_ROW);

  /** The arithmetic that keeps exact numbers exact. */
  public static final Set<SqlOperator> ARITHMETIC = Set.of(ADD, SUBTRACT, MULTIPLY, NEGATE);

  static final Set<SqlOperator> QUANTIFIERS = Set.of(ANY, SOME, ALL);

  /** These repeat their last word but one for any number of operands. */
  private static final Set<SqlOperator> VARIADIC =
      Set.of(AND, OR, IN_LIST, NOT_IN_LIST, ROW, EXPLICIT_ROW);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> words;

  SqlOperator(String... words) {
    this.words = List.of(words);
  }

  public Expr of(Expr... operands) {
    return of(List.of(operands));
  }

  /** The operation on these operands. AND or OR of a single one is that operand. */
  public Expr of(List<Expr> operands) {
    return operands.size() == 1 && (this == AND || this == OR)
        ? operands.get(0)
        : new Expr.Operation(this, List.copyOf(operands));
  }

  public boolean delimitsItself() {
    return this == TRUTH_VALUE || ROWS.contains(this) || QUANTIFIERS.contains(this);
  }

  public List<String> wordsAround(int operands) {
    int last = words.size() - 1;
    if (!VARIADIC.contains(this) || operands == last) {
      return words;
    }
    if (operands + 1 < last) {
      return List.of(words.get(0) + words.get(last));
    }
    List<String> all = new ArrayList<>(words.subList(0, last - 1));
    all.addAll(Collections.nCopies(operands + 1 - last, words.get(last - 1)));
    all.add(words.get(last));
    return all;
  }
}
