package io.connex.it.generator;

import io.connex.it.generator.Term.Role;
import java.util.List;
import java.util.function.Predicate;

/** Writes the equalities that join two sources. */
final class JoinKeys {
  private final Draft draft;
  private final Dice dice;

  JoinKeys(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
  }

  /** An equality in any of its spellings, on one column or two. */
  String condition(Source left, Source right) {
    String first = spelled(left, right);
    return draft.tries(Construct.MULTI_COLUMN_JOIN, 10)
        ? first + " AND " + spelled(left, right)
        : first;
  }

  String equality(Source left, Source right) {
    return write(dice.chance(50) ? "%1$s = %2$s" : "%2$s = %1$s", pair(left, right));
  }

  /** A column of each source, of types that can be compared. */
  List<Term> pair(Source left, Source right) {
    Term one =
        draft
            .column(left, Role.KEY, term -> !draft.columns(right, sameKindAs(term)).isEmpty())
            .orElseThrow();
    Predicate<Term> mixed = term -> Filters.compares(one, term) && !sameKindAs(one).test(term);
    boolean mix =
        !draft.columns(right, mixed).isEmpty() && draft.tries(Construct.MIXED_TYPE_JOIN_KEY, 10);
    Term other = draft.column(right, one.role(), mix ? mixed : sameKindAs(one)).orElseThrow();
    return List.of(draft.asKey(one), draft.asKey(other));
  }

  private static Predicate<Term> sameKindAs(Term one) {
    return other ->
        Filters.compares(one, other)
            && (one.type() == other.type() || (one.type().isInteger() && other.type().isInteger()));
  }

  private String spelled(Source left, Source right) {
    if (draft.tries(Construct.NULL_SAFE_JOIN, 6)) {
      return write("%s IS NOT DISTINCT FROM %s", pair(left, right));
    }
    if (draft.tries(Construct.NULL_SAFE_JOIN_WITH_OR, 4)) {
      return write("(%1$s = %2$s OR (%1$s IS NULL AND %2$s IS NULL))", pair(left, right));
    }
    if (draft.tries(Construct.EXPRESSION_AS_JOIN_KEY, 8)) {
      draft.useArithmetic();
      Scalars scalars = new Scalars(draft);
      String shape =
          dice.oneOf("%s + 1 = %s", "COALESCE(%s, 1) = %s", "MOD(%s, 2) = COALESCE(%s, 0)");
      return write(
          shape, List.of(scalars.integer(left, Role.KEY), scalars.integer(right, Role.KEY)));
    }
    return equality(left, right);
  }

  private static String write(String shape, List<Term> pair) {
    return shape.formatted(pair.get(0).sql(), pair.get(1).sql());
  }
}
