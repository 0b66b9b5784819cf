/**
 * The command line. In: arguments, SQL scripts and keys. Out: rows on standard output, errors on
 * standard error, and an exit code. It uses Connex as any JDBC client would, and for the rest
 * {@link io.connex.route.explain.Inspector}.
 */
@NullMarked
package io.connex.shell;

import org.jspecify.annotations.NullMarked;
