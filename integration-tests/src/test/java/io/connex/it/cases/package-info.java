/**
 * Runs the {@code .test} files under {@code resources/cases}, whose README gives their format, on
 * every database.
 */
package io.connex.it.cases;
