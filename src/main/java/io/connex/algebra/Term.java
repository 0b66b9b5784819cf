package io.connex.algebra;

/** Binds a column of a relation to a variable of a query. */
public record Term(Variable column, Variable variable) {}
