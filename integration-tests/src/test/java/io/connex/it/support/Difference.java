package io.connex.it.support;

/**
 * One way in which Connex departs from the plain driver.
 *
 * @param kind a few words, shared by like differences
 */
public record Difference(String kind, String detail) {
  @Override
  public String toString() {
    return kind + ": " + detail;
  }
}
