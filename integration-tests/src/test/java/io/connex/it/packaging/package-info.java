/**
 * The packaged jars and the launcher, as their users meet them: away from the build's class path.
 */
package io.connex.it.packaging;
