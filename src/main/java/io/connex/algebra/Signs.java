package io.connex.algebra;

/**
 * The signs and special values that a factor may have, on which the semiring laws depend.
 *
 * @param onlyOnes whether each value is 1 or NULL
 */
public record Signs(boolean onlyOnes, boolean negative, boolean infinite, boolean notANumber) {
  public static final Signs GUARD = new Signs(true, false, false, false);

  /** What holds once infinities and NaN are ruled out. */
  public Signs finite() {
    return new Signs(onlyOnes, negative, false, false);
  }

  /** What holds of a value that may come from either. */
  public Signs or(Signs other) {
    return new Signs(
        onlyOnes && other.onlyOnes,
        negative || other.negative,
        infinite || other.infinite,
        notANumber || other.notANumber);
  }
}
