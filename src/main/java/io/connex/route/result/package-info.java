/** Runs the statement whose rows the caller reads, at once or in batches. */
@NullMarked
package io.connex.route.result;

import org.jspecify.annotations.NullMarked;
