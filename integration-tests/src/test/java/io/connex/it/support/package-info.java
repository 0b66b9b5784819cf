/**
 * Real databases for tests, and the comparison of Connex with the plain driver. Everything here
 * goes through JDBC only.
 */
package io.connex.it.support;
