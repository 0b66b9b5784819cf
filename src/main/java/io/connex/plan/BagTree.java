package io.connex.plan;

import java.util.List;

/** The outline of a project-connex decomposition, before covers are chosen and atoms assigned. */
record BagTree(VariableSet variables, int level, List<BagTree> children) {
  BagTree {
    children = List.copyOf(children);
  }
}
