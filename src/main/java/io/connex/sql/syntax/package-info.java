/** Text to syntax, by the sub-packages token, tree and parser. A ParsedStatement comes out. */
@NullMarked
package io.connex.sql.syntax;

import org.jspecify.annotations.NullMarked;
