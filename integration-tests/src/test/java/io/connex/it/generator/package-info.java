/** From a seed to a small random schema with its rows, and to a random aggregate query over it. */
package io.connex.it.generator;
