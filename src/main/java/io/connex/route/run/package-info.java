/** Takes a statement through its steps, with retries and the fall-back to the database. */
@NullMarked
package io.connex.route.run;

import org.jspecify.annotations.NullMarked;
