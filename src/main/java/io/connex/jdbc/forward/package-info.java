/** Base classes that forward each JDBC call to the vendor's object. */
@NullMarked
package io.connex.jdbc.forward;

import org.jspecify.annotations.NullMarked;
