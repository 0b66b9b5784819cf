/**
 * The benchmark that {@code integration-tests/benchmark} runs. In: a data folder, a workload and
 * the contenders. Out: checked answers, medians, ratios and peak memory. It reaches Connex through
 * JDBC only; docs/benchmark.md describes the method.
 */
@NullMarked
package io.connex.benchmark;

import org.jspecify.annotations.NullMarked;
