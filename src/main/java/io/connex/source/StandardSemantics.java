package io.connex.source;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlTypes;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The rules on which PostgreSQL and H2 agree. Each adds its comparisons between kinds. */
public abstract class StandardSemantics implements Semantics {
  private final String text;

  /** Takes the name of a text type of unlimited length. */
  protected StandardSemantics(String text) {
    this.text = text;
  }

  /** The comparison of two types of different kinds or variants, not both exact numbers. */
  protected abstract Optional<Comparison> acrossKinds(ColumnType left, ColumnType right);

  @Override
  public Optional<Comparison> comparison(ColumnType left, ColumnType right) {
    boolean collationsConflict =
        !left.collation().isEmpty()
            && !right.collation().isEmpty()
            && !left.collation().equals(right.collation());
    if (!left.comparable() || !right.comparable() || collationsConflict) {
      return Optional.empty();
    }
    boolean alike = left.kind() == right.kind() && left.variant() == right.variant();
    if (!alike && !(left.kind().isExact() && right.kind().isExact())) {
      return acrossKinds(left, right).or(() -> acrossKinds(right, left).map(Comparison::flip));
    }
    if (left.kind() == Kind.PRINTED && !left.equals(right)) {
      return Optional.empty();
    }
    return Optional.of(Comparison.withinKind(left, right));
  }

  @Override
  public Optional<ColumnType> commonType(ColumnType left, ColumnType right) {
    return SqlTypes.isPlainText(left) && SqlTypes.isPlainText(right)
        ? Optional.of(new ColumnType(Kind.TEXT, text, left.collation(), true))
        : Optional.empty();
  }

  @Override
  public Optional<DistinctCalls> distinctCalls() {
    return Optional.of(new DistinctCalls(/* sort= */ true, /* takeFilter= */ true));
  }

  /** A variance as a fraction, and the condition under which it is not NULL. */
  protected record Variance(String numerator, String denominator, String defined) {
    /** Computes in a type that holds the sums and their products exactly. */
    public static Variance of(PowerSums sums, boolean ofSample, UnaryOperator<String> exact) {
      String count = exact.apply(sums.count());
      String sum = exact.apply(sums.sum());
      return new Variance(
          "(" + count + " * " + exact.apply(sums.squares()) + " - " + sum + " * " + sum + ")",
          "(" + count + " * (" + count + (ofSample ? " - 1))" : "))"),
          count + (ofSample ? " > 1" : " > 0"));
    }
  }
}
