/**
 * The public API. In: a {@code jdbc:connex:} URL or a data source. Out: JDBC connections that
 * behave like the vendor's. Every other package is internal and may change in any release.
 */
@NullMarked
package io.connex;

import org.jspecify.annotations.NullMarked;
