package io.connex.query;

import io.connex.algebra.Product;
import io.connex.algebra.Sum;
import io.connex.algebra.provenance.Circuits;
import java.util.ArrayList;
import java.util.List;

/**
 * The measures that carry one query's values. Its semirings keep their own layouts if those agree;
 * a ⊕ of the user's over a built-in ⊗ makes all of them hold objects.
 */
final class Valuation<K> {
  private final Semiring<K> outermost;
  private final boolean opaque;
  private final Circuits circuits;

  Valuation(Query<K> query, Circuits circuits) {
    this.outermost = query.semiring();
    this.circuits = circuits;
    List<Semiring<K>> all = new ArrayList<>();
    collect(query, all);
    opaque = all.stream().map(semiring -> semiring.layout().forms()).distinct().count() > 1;
  }

  private static <K> void collect(Query<K> query, List<Semiring<K>> all) {
    query.projections().forEach(projection -> all.add(projection.semiring()));
    for (Member<K> member : query.join().members()) {
      if (member.annotation() instanceof Member.Inherited<K> inherited) {
        inherited.parts().forEach(part -> collect(part, all));
      }
    }
  }

  /** The layout of the answers' values, and of all annotations. */
  Layout<K> layout() {
    return layoutOf(outermost);
  }

  private Layout<K> layoutOf(Semiring<K> semiring) {
    return opaque ? Layout.opaque(semiring) : semiring.layout();
  }

  List<Product> products() {
    return layout().lanes().stream().map(lane -> lane.productIn(circuits)).toList();
  }

  Sum sum(Semiring<K> semiring, int lane) {
    return layoutOf(semiring).lanes().get(lane).sumIn(circuits);
  }
}
