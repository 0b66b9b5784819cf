/** How a route is chosen, and what is kept between statements. */
package io.connex.it.routing;
