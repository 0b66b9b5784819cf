/** One statement from text to result: choose a route, run it, fall back, explain. */
@NullMarked
package io.connex.route;

import org.jspecify.annotations.NullMarked;
