/** Joins and their conditions to the atoms of one inner join. */
@NullMarked
package io.connex.sql.translate.join;

import org.jspecify.annotations.NullMarked;
