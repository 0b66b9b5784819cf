/** Splits a text into tokens as its database would, and tells names from keywords. */
@NullMarked
package io.connex.sql.syntax.token;

import org.jspecify.annotations.NullMarked;
