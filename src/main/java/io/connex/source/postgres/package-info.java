/** PostgreSQL: binary COPY in, arrays out, and its types, collations and aggregate digits. */
@NullMarked
package io.connex.source.postgres;

import org.jspecify.annotations.NullMarked;
