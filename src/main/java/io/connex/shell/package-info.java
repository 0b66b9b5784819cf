/**
 * The command line. In: arguments and SQL scripts. Out: rows on standard output, one line for an
 * error on standard error, and an exit code. It uses Connex only as any JDBC client would.
 */
@NullMarked
package io.connex.shell;

import org.jspecify.annotations.NullMarked;
