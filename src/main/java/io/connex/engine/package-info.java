/**
 * Evaluates the algebra in memory. Columns of numbers come in and go out; what the numbers stand
 * for (text, dates) is the source's business. No SQL, no JDBC.
 */
@NullMarked
package io.connex.engine;

import org.jspecify.annotations.NullMarked;
