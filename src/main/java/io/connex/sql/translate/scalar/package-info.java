/** Expressions to fetched columns and the algebra's scalars, and the fetches that they need. */
@NullMarked
package io.connex.sql.translate.scalar;

import org.jspecify.annotations.NullMarked;
