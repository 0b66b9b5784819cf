/**
 * Syntax to meaning. Resolves the names of a block against the live catalog, and flattens the
 * wrappers that only project.
 */
@NullMarked
package io.connex.sql.bind;

import org.jspecify.annotations.NullMarked;
