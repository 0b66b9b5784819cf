/**
 * The rewrite stage: a bound block comes in, and one with the same answer goes out, in the form
 * that the translator expects. Each rule is a class, and {@code Rewriter} lists them in order.
 */
@NullMarked
package io.connex.sql.rewrite;

import org.jspecify.annotations.NullMarked;
