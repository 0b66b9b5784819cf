/** Moves values out of PostgreSQL in binary form, and back as arrays. */
@NullMarked
package io.connex.source.postgres.transport;

import org.jspecify.annotations.NullMarked;
