/**
 * Bound blocks to the algebra: joins become atoms, aggregates become measures, nested blocks fuse
 * into one chain of projections, and the rest is written as SQL for the database.
 */
@NullMarked
package io.connex.sql.translate;

import org.jspecify.annotations.NullMarked;
