/**
 * Guesses how long each route would take, from the database's statistics and plans, and corrects
 * the guesses by what it has seen.
 */
@NullMarked
package io.connex.route.cost;

import org.jspecify.annotations.NullMarked;
