/** Real databases for tests, and the comparison of Connex with the plain driver. */
package io.connex.it.support;
