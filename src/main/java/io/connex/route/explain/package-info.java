/** Tells of plans and routes: {@code EXPLAIN CONNEX}, and what the shell shows. */
@NullMarked
package io.connex.route.explain;

import org.jspecify.annotations.NullMarked;
