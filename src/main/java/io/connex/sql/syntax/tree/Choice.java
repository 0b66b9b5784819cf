package io.connex.sql.syntax.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A searched CASE, which is also what a simple CASE and COALESCE are. */
public record Choice(List<Branch> branches, Expr otherwise) {
  /** One WHEN with its THEN. */
  public record Branch(Expr condition, Expr result) {}

  public static Optional<Choice> of(Expr expr) {
    List<Expr> operands = expr.operands();
    List<Branch> branches = new ArrayList<>();
    if (Call.isPlain(expr, "coalesce")) {
      int last = operands.size() - 1;
      operands
          .subList(0, last)
          .forEach(o -> branches.add(new Branch(SqlOperator.IS_PRESENT.of(o), o)));
      return Optional.of(new Choice(branches, operands.get(last)));
    }
    if (!(expr instanceof Expr.Case written)) {
      return Optional.empty();
    }
    int at = written.simple() ? 1 : 0;
    for (; at + 1 < operands.size(); at += 2) {
      Expr when = operands.get(at);
      Expr condition = written.simple() ? SqlOperator.EQUAL.of(operands.get(0), when) : when;
      branches.add(new Branch(condition, operands.get(at + 1)));
    }
    return Optional.of(
        new Choice(branches, at < operands.size() ? operands.get(at) : Literal.NULL));
  }

  public List<Expr> results() {
    return Stream.concat(branches.stream().map(Branch::result), Stream.of(otherwise)).toList();
  }
}
