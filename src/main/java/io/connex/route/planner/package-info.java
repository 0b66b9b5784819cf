/** Picks the blocks of a statement that Connex answers, and their route. */
@NullMarked
package io.connex.route.planner;

import org.jspecify.annotations.NullMarked;
