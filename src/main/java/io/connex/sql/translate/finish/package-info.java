/** Writes the SQL that finishes a block from its groups, and adds its provenance columns. */
@NullMarked
package io.connex.sql.translate.finish;

import org.jspecify.annotations.NullMarked;
