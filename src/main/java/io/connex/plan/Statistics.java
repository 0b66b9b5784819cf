package io.connex.plan;

/** The sizes of a query's atoms, which are numbered as in its {@link QueryShape}. */
public interface Statistics {
  /** Equal atoms whose every join fans out tenfold, so that the plan follows from the shape. */
  Statistics UNKNOWN =
      new Statistics() {
        @Override
        public double rows(int atom) {
          return 100_000;
        }

        @Override
        public double distinct(int atom, int variable) {
          return 10_000;
        }
      };

  double rows(int atom);

  /** How many values a variable takes in an atom. Asked only about the atom's own variables. */
  double distinct(int atom, int variable);
}
