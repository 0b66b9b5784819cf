package io.connex.engine.join;

import io.connex.engine.memory.Workspace;
import java.util.List;
import java.util.function.Consumer;

/**
 * A join of a bag's inputs, cut into morsels that any thread may run. It never holds its result.
 */
public interface BagJoin {
  /** The number of a variable where there is none. */
  int NONE = -1;

  /** The inputs, in the order in which tuples name their rows. */
  List<AnnotatedRelation> inputs();

  int morselCount();

  /** About how many tuples it handles. */
  double work();

  /** A variable whose equal values come together and in one morsel, or {@link #NONE}. */
  int clusteredBy();

  /** What one thread needs to run morsels. */
  Runner newRunner(Workspace workspace);

  /** Runs morsels on one thread. */
  @FunctionalInterface
  interface Runner {
    void run(int morsel, Consumer<TupleBatch> sink);
  }
}
