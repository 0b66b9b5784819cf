/** The memory route: fetches a plan's columns, evaluates them, and writes the finish. */
@NullMarked
package io.connex.route.memory;

import org.jspecify.annotations.NullMarked;
