/** Queries over tables of realistic size. */
package io.connex.it.workload;
