package io.connex.sql.syntax.tree;

import io.connex.sql.syntax.token.Span;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A SQL expression, as a tree. Two are equal when they differ only in case, spacing and needless
 * parentheses, which is how a select-list item is matched with GROUP BY.
 */
public sealed interface Expr
    permits Expr.Name,
        Expr.Field,
        Expr.Parameter,
        Expr.Subquery,
        Expr.Operation,
        Expr.Case,
        Expr.Cast,
        Expr.Opaque,
        Literal,
        Call {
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

  /** What it prints around its operands, so one more than those. A name or subquery has none. */
  default List<String> words() {
    return List.of();
  }

  /** Searches what the tree leaves as text: a literal, a type's name, an unfamiliar clause. */
  default boolean mentions(Pattern word) {
    return words().stream().anyMatch(word.asPredicate());
  }

  /** Whether it applies one of these operators. */
  default boolean is(SqlOperator... operators) {
    return this instanceof Operation operation && List.of(operators).contains(operation.operator());
  }

  default boolean is(Set<SqlOperator> operators) {
    return this instanceof Operation operation && operators.contains(operation.operator());
  }

  /** Whether it calls a function that is written as one of these names. */
  default boolean calls(String... names) {
    return this instanceof Call call && List.of(names).contains(call.name());
  }

  /** Whether it is a value by itself, unlike a row or {@code ANY(x)}, whose context is syntax. */
  default boolean standsAlone() {
    return !is(SqlOperator.ROWS) && !is(SqlOperator.QUANTIFIERS) && !calls("any", "all", "some");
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
    if (this instanceof Subquery subquery) {
      return subquery.surround(operands);
    }
    return this instanceof Parameter parameter
        ? SqlText.of(new SqlText.Parameter(parameter.index()))
        : surround(words(), operands);
  }

  private SqlText surround(List<String> words, List<SqlText> operands) {
    SqlText.Builder text = new SqlText.Builder().add(needsParentheses() ? "(" : "");
    for (int i = 0; i < operands.size(); i++) {
      // Only a name may take a subscript without parentheses.
      boolean subscripted = i == 0 && words.get(0).isEmpty() && words.get(1).startsWith("[");
      text.add(words.get(i))
          .add(subscripted ? SqlText.of("(", operands.get(i), ")") : operands.get(i));
    }
    return text.add(words.get(operands.size())).add(needsParentheses() ? ")" : "").build();
  }

  /** Whether it needs them to be an operand, unlike a literal, a call or a CASE. */
  default boolean needsParentheses() {
    return false;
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
    public static final String STAR = "\0*";

    /** The name without its qualifiers. */
    public String column() {
      return parts.get(parts.size() - 1);
    }

    /**
     * Whether it is {@code t.*} within an expression. Its last part is then one that no name can
     * be.
     */
    public boolean isStar() {
      return column().equals(STAR);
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
  record Subquery(QueryExpression query, List<Span> references, List<Expr> operands)
      implements Expr {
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

  /** A comparison, arithmetic, a connective, a null test, BETWEEN, IN or a row. */
  record Operation(SqlOperator operator, List<Expr> operands) implements Expr {
    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return operator.of(operands.stream().map(change).toList());
    }

    @Override
    public List<String> words() {
      return operator.wordsAround(operands.size());
    }

    @Override
    public boolean needsParentheses() {
      return !operator.delimitsItself();
    }
  }

  /** A CASE. Its operands are the subject if it is simple, each WHEN and THEN, and any ELSE. */
  record Case(boolean simple, List<Expr> operands) implements Expr {
    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return new Case(simple, operands.stream().map(change).toList());
    }

    @Override
    public List<String> words() {
      List<String> words = new ArrayList<>(simple ? List.of("case ") : List.of());
      while (words.size() + 1 < operands.size()) {
        words.addAll(List.of(words.isEmpty() ? "case when " : " when ", " then "));
      }
      words.addAll(words.size() < operands.size() ? List.of(" else ", " end") : List.of(" end"));
      return words;
    }
  }

  /** A cast that the user wrote, as {@code CAST(x AS type)} or the postfix {@code x::type}. */
  record Cast(List<Expr> operands, String type, boolean postfix) implements Expr {
    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return new Cast(List.of(change.apply(operand(0))), type, postfix);
    }

    @Override
    public List<String> words() {
      return postfix ? List.of("", "::" + type) : List.of("cast(", " as " + type + ")");
    }

    @Override
    public boolean needsParentheses() {
      return postfix;
    }
  }

  /** Anything else, as words around its operands. Only the database knows what it means. */
  record Opaque(Form form, List<String> words, List<Expr> operands) implements Expr {
    /** The little that is known of an opaque expression. */
    public enum Form {
      OPERATOR,
      /** It delimits itself, as do the forms below. */
      TERM,
      ARRAY,
      /** On MySQL this is no value, but only a part of a sum or a call. */
      INTERVAL,
      /** A database's formula for a value that is equal where its operand is. */
      KEY
    }

    /** Words that delimit themselves, with the same operand between each two. */
    public static Expr term(Expr operand, String... words) {
      return new Opaque(Form.TERM, List.of(words), Collections.nCopies(words.length - 1, operand));
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
      return new Opaque(form, words, operands.stream().map(change).toList());
    }

    @Override
    public boolean needsParentheses() {
      return form == Form.OPERATOR;
    }
  }
}
