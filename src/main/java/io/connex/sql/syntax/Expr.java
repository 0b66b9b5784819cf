package io.connex.sql.syntax;

import io.connex.catalog.SqlText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expression. Two are equal when they differ only in case, spacing and needless parentheses,
 * which is how a select-list item is matched with GROUP BY.
 */
public sealed interface Expr {
  default List<Expr> operands() {
    return List.of();
  }

  /** The same expression with each direct operand changed. */
  default Expr map(UnaryOperator<Expr> change) {
    return this;
  }

  /** This expression and all within it, outermost first. */
  default Stream<Expr> walk() {
    List<Expr> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).operands());
    }
    return all.stream();
  }

  default boolean contains(Predicate<Expr> test) {
    return test.test(this) || operands().stream().anyMatch(operand -> operand.contains(test));
  }

  /** The words around the operands, each of those shown as {@code #}; empty for a leaf. */
  default String shape() {
    return "";
  }

  default Expr operand(int position) {
    return operands().get(position);
  }

  /** The SQL, fit to be an operand. The function gives that of any part, or null for the usual. */
  default SqlText print(Function<Expr, @Nullable SqlText> substitutes) {
    SqlText substitute = substitutes.apply(this);
    if (substitute != null) {
      return substitute;
    }
    List<SqlText> operands = operands().stream().map(o -> o.print(substitutes)).toList();
    if (this instanceof Operation operation) {
      return operation.surround(operands);
    }
    if (this instanceof Subquery subquery) {
      return subquery.surround(operands);
    }
    return SqlText.of(new SqlText.Parameter(((Parameter) this).index()));
  }

  /** What a bare name may stand for besides a column. */
  enum Ambiguity {
    NONE,
    /** A value such as {@code current_date}, at least where no column has that name. */
    VALUE,
    /** A value on some databases only, such as {@code utc_date}. */
    RARE_VALUE,
    /** A string where no column has that name, as {@code "text"} is on SQLite. */
    STRING
  }

  /** A column as the user named it. */
  record Name(List<String> parts, Span span, Ambiguity ambiguity) implements Expr {
    /** The name without its qualifiers. */
    public String column() {
      return parts.get(parts.size() - 1);
    }
  }

  /** A column once its name is resolved: the table's number in its block, and a position there. */
  record Field(int source, int column) implements Expr {}

  /** A JDBC parameter, counted from 1. */
  record Parameter(int index) implements Expr {}

  /**
   * A query in parentheses.
   *
   * @param references where it names columns of the blocks around it
   * @param operands those columns
   */
  record Subquery(Query query, List<Span> references, List<Expr> operands) implements Expr {
    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return new Subquery(query, references, operands.stream().map(change).toList());
    }

    private SqlText surround(List<SqlText> printed) {
      Map<Span, SqlText> replacements = new HashMap<>();
      for (int i = 0; i < references.size(); i++) {
        replacements.put(references.get(i), printed.get(i));
      }
      return SqlText.of("(", query.text(replacements), ")");
    }
  }

  /** How an operation binds. */
  enum Form {
    /** Needs parentheses to be an operand. */
    OPERATOR,
    /** Delimits itself: a literal, CASE, CAST, a row. */
    TERM,
    CALL,
    WINDOW_CALL
  }

  /**
   * Anything else, as the user's own words around its operands. Its meaning is known by its shape,
   * so an operation with an unfamiliar clause is unfamiliar as a whole.
   *
   * @param words one more than there are operands
   * @param function the name that a call calls, else empty
   */
  record Operation(Form form, String function, List<String> words, List<Expr> operands)
      implements Expr {
    /** An operator of the given shape, such as {@code "# <= #"}. */
    public static Operation of(String shape, Expr... operands) {
      return new Operation(Form.OPERATOR, "", List.of(shape.split("#", -1)), List.of(operands));
    }

    @Override
    public String shape() {
      return String.join("#", words);
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return new Operation(form, function, words, operands.stream().map(change).toList());
    }

    private SqlText surround(List<SqlText> printed) {
      SqlText.Builder text = new SqlText.Builder().add(form == Form.OPERATOR ? "(" : "");
      for (int i = 0; i < printed.size(); i++) {
        // Only a name may take a subscript without parentheses.
        boolean subscripted = i == 0 && words.get(0).isEmpty() && words.get(1).startsWith("[");
        text.add(words.get(i))
            .add(subscripted ? SqlText.of("(", printed.get(i), ")") : printed.get(i));
      }
      return text.add(words.get(printed.size())).add(form == Form.OPERATOR ? ")" : "").build();
    }
  }
}
