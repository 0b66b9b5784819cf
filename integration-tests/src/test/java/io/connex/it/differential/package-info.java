/** Runs generated queries with and without Connex, and reports every difference. */
package io.connex.it.differential;
