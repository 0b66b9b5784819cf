package io.connex.sql.syntax;

/** The tokens from one position up to another. */
public record Span(int from, int to) {}
