/**
 * The public API. In: a {@code jdbc:connex:} URL or a data source. Out: JDBC connections that
 * behave like the vendor's. {@link io.connex.query} and {@link io.connex.dialect} are public too.
 * Every other package is internal and may change in any release.
 */
@NullMarked
package io.connex;

import org.jspecify.annotations.NullMarked;
