/** Turns a URL and properties into a connection, or a pool of them. */
@NullMarked
package io.connex.jdbc.connect;

import org.jspecify.annotations.NullMarked;
