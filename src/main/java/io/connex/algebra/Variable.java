package io.connex.algebra;

/**
 * A column of a relation, or a variable of a query.
 *
 * @param verbatim whether equal values that print differently, such as 1.0 and 1.00, stay apart
 */
public record Variable(int id, String name, boolean verbatim) {
  @Override
  public String toString() {
    return name;
  }
}
