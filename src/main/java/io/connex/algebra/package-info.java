/**
 * The paper's language: atoms, projections and semirings, with the few relational operators that
 * reduce outer joins and grouping sets to it. Immutable descriptions only: no SQL, no JDBC, no
 * data.
 */
@NullMarked
package io.connex.algebra;

import org.jspecify.annotations.NullMarked;
