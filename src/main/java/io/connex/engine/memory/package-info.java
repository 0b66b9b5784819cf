/** A query's share of the memory budget and of the cores. */
@NullMarked
package io.connex.engine.memory;

import org.jspecify.annotations.NullMarked;
