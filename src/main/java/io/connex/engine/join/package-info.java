/** Annotated relations, and the join algorithms for one bag. */
@NullMarked
package io.connex.engine.join;

import org.jspecify.annotations.NullMarked;
