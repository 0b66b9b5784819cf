/**
 * Finds the project-connex decomposition that a query is evaluated over.
 *
 * <p>In: a {@link io.connex.plan.QueryShape} and its {@link io.connex.plan.Statistics}. Out: a
 * validated {@link io.connex.plan.TreeDecomposition} of the least width, chosen by estimated cost.
 * {@link io.connex.plan.Planner} is the entry point and lists the steps.
 */
@NullMarked
package io.connex.plan;

import org.jspecify.annotations.NullMarked;
