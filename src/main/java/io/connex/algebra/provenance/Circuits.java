package io.connex.algebra.provenance;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.algebra.Erasure;
import io.connex.algebra.Product;
import io.connex.algebra.Sum;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The semiring of {@link Circuit}s, for why and how provenance. Gates outlive the columns that the
 * engine accounts for, so they are counted here: use one instance for one evaluation.
 */
public final class Circuits {
  /** The memory that a gate takes. */
  public static final int BYTES_PER_GATE = 32;

  private volatile long maxGates;
  private final AtomicLong gates = new AtomicLong();

  /** Its operations throw {@link Declined} once they have made this many gates. */
  public Circuits(long maxGates) {
    this.maxGates = maxGates;
  }

  /** Sets another limit, for one who learns the budget after building the query. */
  public void limitTo(long newMaxGates) {
    maxGates = newMaxGates;
  }

  /** The ⊗. A row is annotated with {@link Circuit#of} itself. */
  public Product.Custom product() {
    return new Product.Custom(
        "·", Circuit.one(), Erasure.<Circuit<Object>>of((a, b) -> counted(a.times(b))));
  }

  public Sum.Custom sum() {
    return new Sum.Custom("how", Erasure.<Circuit<Object>>of((a, b) -> counted(a.plus(b))));
  }

  private Circuit<Object> counted(Circuit<Object> gate) {
    if (gates.incrementAndGet() > maxGates) {
      throw new Declined(
          Code.RESOURCE, "the provenance is too large", "over " + maxGates + " sums and products");
    }
    return gate;
  }
}
