/** Tokens to the tree. JSqlParser parses each block, and each node is traced back to its tokens. */
@NullMarked
package io.connex.sql.syntax.parser;

import org.jspecify.annotations.NullMarked;
