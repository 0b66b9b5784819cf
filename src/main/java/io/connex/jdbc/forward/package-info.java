/**
 * Base classes that forward each JDBC call to the vendor's object. The build writes those named
 * {@code Forwarding...}, by {@code src/main/codegen/ForwardingGenerator.java}.
 */
@NullMarked
package io.connex.jdbc.forward;

import org.jspecify.annotations.NullMarked;
