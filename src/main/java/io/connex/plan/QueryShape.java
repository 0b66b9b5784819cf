package io.connex.plan;

import java.util.List;

/**
 * All that the planner needs of an aggregate query: its hypergraph and its projections.
 *
 * @param atoms the variables of each atom, possibly none
 * @param constraints edges that must lie inside a bag but cover nothing, such as {@code x < y}
 * @param projections innermost first, at least one, each a subset of the one before or equal to it
 */
public record QueryShape(
    List<VariableSet> atoms, List<VariableSet> constraints, List<VariableSet> projections) {}
