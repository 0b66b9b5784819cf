/** The result of translation: the plan of one block, and whether its rows can be streamed. */
@NullMarked
package io.connex.sql.block;

import org.jspecify.annotations.NullMarked;
