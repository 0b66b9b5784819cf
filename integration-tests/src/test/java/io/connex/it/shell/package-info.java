/** The shell on real databases. */
package io.connex.it.shell;
