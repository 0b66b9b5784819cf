/** Dense codes for keys, hash indexes and sorting. */
@NullMarked
package io.connex.engine.index;

import org.jspecify.annotations.NullMarked;
