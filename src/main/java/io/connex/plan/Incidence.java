package io.connex.plan;

import java.util.List;

/** For each variable, the atoms that hold it. */
final class Incidence {
  private final int[][] atomsByVariable;

  Incidence(List<VariableSet> atoms) {
    int[] counts = new int[VariableSet.unionOf(atoms).limit()];
    for (VariableSet atom : atoms) {
      for (int variable : atom.toArray()) {
        counts[variable]++;
      }
    }
    atomsByVariable = new int[counts.length][];
    for (int variable = 0; variable < counts.length; variable++) {
      atomsByVariable[variable] = new int[counts[variable]];
    }
    for (int atom = atoms.size() - 1; atom >= 0; atom--) {
      for (int variable : atoms.get(atom).toArray()) {
        atomsByVariable[variable][--counts[variable]] = atom;
      }
    }
  }

  /** In ascending order. The caller must not change the array. */
  int[] atomsWith(int variable) {
    return atomsByVariable[variable];
  }

  /** The variable that the fewest atoms hold, of a set that is not empty. */
  int rarest(VariableSet variables) {
    int rarest = variables.first();
    for (int variable : variables.toArray()) {
      if (atomsByVariable[variable].length < atomsByVariable[rarest].length) {
        rarest = variable;
      }
    }
    return rarest;
  }
}
