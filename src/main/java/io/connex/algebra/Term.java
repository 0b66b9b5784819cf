package io.connex.algebra;

import java.util.Collection;
import java.util.List;

/** Binds a column of a relation to a variable of a query. */
public record Term(Variable column, Variable variable) {
  /** Binds each variable to the column of its own name. */
  public static List<Term> identities(Collection<Variable> variables) {
    return variables.stream().map(variable -> new Term(variable, variable)).toList();
  }
}
