/**
 * Text to syntax. A lexer of our own finds the blocks of a statement, JSqlParser parses each, and
 * every node is traced back to the user's own tokens. The only place that sees JSqlParser.
 */
@NullMarked
package io.connex.sql.syntax;

import org.jspecify.annotations.NullMarked;
