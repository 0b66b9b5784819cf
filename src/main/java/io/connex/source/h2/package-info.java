/** H2: result sets in, arrays out, and its types and aggregate digits. */
@NullMarked
package io.connex.source.h2;

import org.jspecify.annotations.NullMarked;
