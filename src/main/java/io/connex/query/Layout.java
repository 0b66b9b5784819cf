package io.connex.query;

import io.connex.algebra.Erasure;
import io.connex.algebra.Product;
import io.connex.algebra.Sum;
import io.connex.algebra.provenance.Circuits;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a semiring's values in the engine: one or more lanes, each of which is a measure. A
 * lane holds numbers, circuits or the values themselves, and null for zero.
 */
record Layout<K>(
    List<Lane> lanes,
    Function<K, List<@Nullable Object>> split,
    Function<List<@Nullable Object>, K> assemble) {
  /** The operations of one measure. */
  sealed interface Lane {
    /** Equal for lanes that hold their values alike. */
    Object form();

    Product productIn(Circuits circuits);

    Sum sumIn(Circuits circuits);
  }

  record Direct(Object form, Product product, Sum sum) implements Lane {
    @Override
    public Product productIn(Circuits circuits) {
      return product;
    }

    @Override
    public Sum sumIn(Circuits circuits) {
      return sum;
    }
  }

  /** Its operations are made for each evaluation, since they count the gates. */
  record Gates(Object form) implements Lane {
    @Override
    public Product productIn(Circuits circuits) {
      return circuits.product();
    }

    @Override
    public Sum sumIn(Circuits circuits) {
      return circuits.sum();
    }
  }

  /** One lane, whose null stands for this zero. */
  static <K> Layout<K> single(
      Lane lane, K zero, Function<K, @Nullable Object> encode, Function<Object, K> decode) {
    return new Layout<>(
        List.of(lane),
        value -> Collections.singletonList(encode.apply(value)),
        held -> {
          Object only = held.get(0);
          return only == null ? zero : decode.apply(only);
        });
  }

  static <K> Layout<K> opaque(Semiring<K> semiring) {
    Lane lane =
        new Direct(
            "objects",
            new Product.Custom("⊗", semiring.one(), Erasure.<K>of(semiring::times)),
            new Sum.Custom(semiring.toString(), Erasure.<K>of(semiring::plus)));
    return single(lane, semiring.zero(), value -> value, Erasure::restore);
  }

  List<Object> forms() {
    return lanes.stream().map(Lane::form).toList();
  }
}
