package io.connex.sql.syntax.token;

/** The tokens from one position up to another. */
public record Span(int from, int to) {
  public boolean contains(Span other) {
    return from <= other.from && other.to <= to;
  }
}
