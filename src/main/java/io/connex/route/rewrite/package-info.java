/** Rewrites that make the fetches of a plan smaller, by the database's statistics. */
@NullMarked
package io.connex.route.rewrite;

import org.jspecify.annotations.NullMarked;
