package io.connex.benchmark;

import org.jspecify.annotations.Nullable;

/**
 * A statement to run, and its right answer.
 *
 * @param parameter the value of its one parameter, or null if it is not prepared
 */
record Call(String sql, @Nullable Integer parameter, ExpectedAnswer expected) {}
