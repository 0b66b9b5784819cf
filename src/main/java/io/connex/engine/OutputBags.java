package io.connex.engine;

import io.connex.algebra.Term;
import io.connex.engine.join.AnnotatedRelation;
import io.connex.engine.join.Encoding;
import io.connex.engine.join.TupleBatch;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnTable;
import java.util.List;
import java.util.function.Function;

/**
 * The groups of a query, not yet listed: they are the join of its outermost witness subtree.
 *
 * @param bags parents first, without duplicates, and each tuple with partners in all bags below
 * @param product multiplies the annotations of one tuple from each bag
 * @param outputs the columns that hold the keys
 * @param decoder turns codes and annotations into the query's columns
 */
record OutputBags(
    List<AnnotatedRelation> bags,
    JoinAggregate product,
    Encoding encoding,
    List<Term> outputs,
    Function<AnnotatedRelation, ColumnTable> decoder) {

  /** All groups at once. No step of this join is wasted. */
  ColumnTable list(Workspace workspace) {
    AnnotatedRelation groups =
        bags.size() == 1
            ? bags.get(0)
            : product.of(product.pipeline(bags, List.of(), workspace), workspace);
    workspace.reserve(8L * groups.size * outputs.size());
    return decoder.apply(groups);
  }

  /** The groups that these tuples make, each with its codes and a row of every bag. */
  ColumnTable groupsAt(TupleBatch tuples, Workspace workspace) {
    return decoder.apply(
        bags.size() == 1
            ? bags.get(0).gather(tuples.rows[0], tuples.count, workspace)
            : product.multiply(bags, tuples, workspace));
  }

  long bytes() {
    return encoding.bytes() + bags.stream().mapToLong(AnnotatedRelation::bytes).sum();
  }

  TupleBatch newTuples(int count) {
    return new TupleBatch(count, encoding.variableCount(), bags.size());
  }
}
