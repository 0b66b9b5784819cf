/**
 * Compiles the plans of a statement's blocks into one read-only query: a chain of WITH tables, each
 * of which sums one bag onto the variables that it shares with its parent. In come {@code
 * BlockPlan}s and a database's {@code Pushdown}; out goes SQL text.
 */
@NullMarked
package io.connex.pushdown;

import org.jspecify.annotations.NullMarked;
