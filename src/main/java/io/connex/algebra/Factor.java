package io.connex.algebra;

/**
 * One factor of a joined row's annotation.
 *
 * @param atom the atom whose columns the value reads, or {@link #SPANNING} if it reads variables
 */
public record Factor(int atom, Scalar value) {
  /** The value needs several atoms at once, so its variables must meet in one bag. */
  public static final int SPANNING = -1;

  public boolean spans() {
    return atom == SPANNING;
  }
}
