package io.connex.sql.translate;

import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.Expr;
import io.connex.sql.syntax.Expr.Operation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Recognises expressions by their shapes, and spells the shorthands among them out. */
final class Shapes {
  static final Expr NULL = new Operation(Expr.Form.TERM, "", List.of("null"), List.of());

  static final Expr ONE = new Operation(Expr.Form.TERM, "", List.of("1"), List.of());

  static final Set<String> COMPARISONS =
      Set.of("# = #", "# <> #", "# < #", "# <= #", "# > #", "# >= #");

  /** One {@code WHEN} of a searched CASE. */
  record Branch(Expr condition, Expr result) {}

  /** A searched CASE, which is also what a simple one and COALESCE are. */
  record Choice(List<Branch> branches, Expr otherwise) {
    List<Expr> results() {
      List<Expr> results = new ArrayList<>(branches.stream().map(Branch::result).toList());
      results.add(otherwise);
      return results;
    }
  }

  private Shapes() {}

  /** Whether it is operands with this word between each two. */
  static boolean isChain(Expr expr, String word) {
    return expr.operands().size() > 1 && expr.shape().equals(chainShape(word, expr.operands()));
  }

  static Expr chain(String word, List<Expr> operands) {
    return operands.size() == 1
        ? operands.get(0)
        : Operation.of(chainShape(word, operands), operands.toArray(new Expr[0]));
  }

  private static String chainShape(String word, List<Expr> operands) {
    return String.join(" " + word + " ", Collections.nCopies(operands.size(), "#"));
  }

  static boolean isRow(Expr expr) {
    return expr.shape().matches("(row)?\\([#, ]*\\)");
  }

  /** Whether it is a value by itself, unlike a row or {@code ANY(x)}, whose context is syntax. */
  static boolean standsAlone(Expr expr) {
    return !isRow(expr) && !expr.shape().matches("(?s)(any|all|some)[ (].*");
  }

  static boolean isArithmetic(Expr expr) {
    return Set.of("# + #", "# - #", "# * #", "- #").contains(expr.shape());
  }

  /** The value of a plain numeric literal. */
  static Optional<BigDecimal> number(Expr expr) {
    return expr.shape().matches("\\d{1,40}|\\d{0,40}\\.\\d{1,40}")
        ? Optional.of(new BigDecimal(expr.shape()))
        : Optional.empty();
  }

  static Expr isNotNull(Expr expr) {
    // Unlike IS NOT NULL, this does not look inside a value of a composite type.
    return Operation.of("# is distinct from null", expr);
  }

  static Optional<Choice> choice(Expr expr) {
    List<Expr> operands = expr.operands();
    List<Branch> branches = new ArrayList<>();
    if (expr.shape().matches("coalesce\\([#, ]+\\)")) {
      operands
          .subList(0, operands.size() - 1)
          .forEach(o -> branches.add(new Branch(isNotNull(o), o)));
      return Optional.of(new Choice(branches, operands.get(operands.size() - 1)));
    }
    if (!expr.shape().replace(" when # then #", "").matches("case( #)?( else #)? end")) {
      return Optional.empty();
    }
    boolean simple = expr.shape().startsWith("case #");
    int at = simple ? 1 : 0;
    for (; at + 1 < operands.size(); at += 2) {
      Expr when = operands.get(at);
      Expr condition = simple ? Operation.of("# = #", operands.get(0), when) : when;
      branches.add(new Branch(condition, operands.get(at + 1)));
    }
    return Optional.of(new Choice(branches, at < operands.size() ? operands.get(at) : NULL));
  }

  /**
   * The same predicate in terms of AND, OR, NOT and simple comparisons, where it has such a form.
   */
  static Expr spellOut(Expr expr) {
    String shape = expr.shape();
    if (shape.equals("# between # and #") && standsAlone(expr.operand(0))) {
      return Operation.of(
          "# and #",
          Operation.of("# >= #", expr.operand(0), expr.operand(1)),
          Operation.of("# <= #", expr.operand(0), expr.operand(2)));
    }
    if (shape.equals("# not between # and #") || shape.equals("# is distinct from #")) {
      String positive =
          shape.contains("between") ? "# between # and #" : "# is not distinct from #";
      return Operation.of("not #", Operation.of(positive, expr.operands().toArray(new Expr[0])));
    }
    if (shape.equals("# = #") && isRow(expr.operand(0)) && isRow(expr.operand(1))) {
      List<Expr> equalities = new ArrayList<>();
      for (Expr left : expr.operand(0).operands()) {
        equalities.add(Operation.of("# = #", left, expr.operand(1).operand(equalities.size())));
      }
      return chain("and", equalities);
    }
    return expr;
  }

  /** {@code a = b OR (a IS NULL AND b IS NULL)} is true exactly when a and b are not distinct. */
  private static Optional<Expr> nullSafeEquality(Expr or) {
    for (int first = 0; first < 2 && or.operands().size() == 2; first++) {
      Expr equality = or.operand(first);
      Expr nulls = or.operand(1 - first);
      if (equality.shape().equals("# = #") && nulls.shape().equals("# and #")) {
        Set<Expr> expected =
            equality.operands().stream()
                .map(side -> Operation.of("# is null", side))
                .collect(Collectors.toSet());
        if (expected.equals(Set.copyOf(nulls.operands()))
            && equality.operands().stream().allMatch(Shapes::standsAlone)) {
          return Optional.of(
              Operation.of("# is not distinct from #", equality.operand(0), equality.operand(1)));
        }
      }
    }
    return Optional.empty();
  }

  /** Conditions that are all true exactly when this one is. Those over one table are kept whole. */
  static List<Expr> conjuncts(Expr condition) {
    Expr expr = Sources.of(condition).size() > 1 ? spellOut(condition) : condition;
    if (isChain(expr, "or") && Sources.of(expr).size() > 1) {
      expr = nullSafeEquality(expr).orElse(expr);
    }
    if (isChain(expr, "and")) {
      return expr.operands().stream().flatMap(operand -> conjuncts(operand).stream()).toList();
    }
    List<Expr> conjuncts = new ArrayList<>();
    if (isChain(expr, "or") && Sources.of(expr).size() > 1) {
      // What every alternative demands, such as a join key, is demanded outright.
      conjuncts.addAll(conjuncts(expr.operand(0)));
      for (Expr alternative : expr.operands().subList(1, expr.operands().size())) {
        conjuncts.retainAll(conjuncts(alternative));
      }
    }
    conjuncts.add(expr);
    return conjuncts;
  }

  /** The sources whose row of NULLs can never satisfy a condition. */
  static Set<Integer> rejectsNullsOf(Expr condition) {
    String shape = condition.shape();
    List<Expr> strict = List.of();
    if (!condition.operands().stream().allMatch(Shapes::standsAlone)) {
      // Even NULL is like, or less than, ALL of nothing.
      return Set.of();
    }
    if (COMPARISONS.contains(shape)) {
      strict = condition.operands();
    } else if (shape.matches("# (is not null|between # and #|like #|in\\([#, ]+\\)|in #)")) {
      strict = List.of(condition.operand(0));
    }
    return strict.stream()
        .filter(Expr.Field.class::isInstance)
        .map(field -> ((Expr.Field) field).source())
        .collect(Collectors.toSet());
  }
}
