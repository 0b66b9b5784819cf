/**
 * One statement from text to result. A connection's {@code Router} starts a {@code QueryExecution},
 * which makes {@code Attempt}s and falls back to the database. {@code Planning} and {@code
 * RouteChoice} pick the blocks and the route, {@code MemoryRoute} runs them in memory, and {@code
 * Explanation} and {@code Inspector} tell of it.
 */
@NullMarked
package io.connex.route;

import org.jspecify.annotations.NullMarked;
