/** Group keys and aggregates to measures over a join, with nested blocks fused. */
@NullMarked
package io.connex.sql.translate.aggregate;

import org.jspecify.annotations.NullMarked;
