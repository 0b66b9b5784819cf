/**
 * Thin wrappers around the vendor's JDBC objects. In: a URL or a vendor connection, then the
 * caller's JDBC calls. Out: a request to the router for each query that it may answer, and the same
 * call on the vendor's object for everything else.
 */
@NullMarked
package io.connex.jdbc;

import org.jspecify.annotations.NullMarked;
