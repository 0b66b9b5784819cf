/** Finds the adapter or the dialect for a connection. */
@NullMarked
package io.connex.source.registry;

import org.jspecify.annotations.NullMarked;
