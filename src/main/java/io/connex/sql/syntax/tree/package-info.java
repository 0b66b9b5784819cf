/** The syntax tree: queries, blocks, clauses and expressions, and how they print as SQL. */
@NullMarked
package io.connex.sql.syntax.tree;

import org.jspecify.annotations.NullMarked;
