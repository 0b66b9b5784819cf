package io.connex.algebra;

import java.util.List;

/**
 * A relation's part in a join. Rows that agree on all terms are still distinct facts, and NULL
 * matches NULL: an SQL equality is a shared variable over relations without NULL in that column.
 */
public record Atom(String name, Relation relation, List<Term> terms) {
  public Atom {
    terms = List.copyOf(terms);
  }

  public List<Variable> variables() {
    return terms.stream().map(Term::variable).distinct().toList();
  }
}
