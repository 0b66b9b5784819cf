/** One statement from text to result. A connection's {@code Router} hands it to {@code run}. */
@NullMarked
package io.connex.route;

import org.jspecify.annotations.NullMarked;
