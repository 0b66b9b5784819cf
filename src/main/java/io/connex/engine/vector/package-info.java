/** Columns of values, and the arithmetic and sums over them. */
@NullMarked
package io.connex.engine.vector;

import org.jspecify.annotations.NullMarked;
