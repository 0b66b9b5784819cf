package io.connex.catalog;

import io.connex.algebra.Declined;
import io.connex.algebra.Sum;
import io.connex.dialect.Formulas;
import io.connex.dialect.Pushdown;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A dialect's {@link Pushdown}, whose methods say what each of these means, over Connex's own
 * types. PostgreSQL and H2, whose types are finer than a dialect's, extend it.
 */
public class PushdownRules {
  private final Pushdown rules;
  private final Formulas formulas;

  public PushdownRules(Pushdown rules, Formulas formulas) {
    this.rules = rules;
    this.formulas = formulas;
  }

  public String widen(String value, TypeKind kind) {
    return ask(() -> rules.widen(value, ColumnTypes.external(kind)));
  }

  public String asLong(String value) {
    return rules.asLong(value);
  }

  public int bitsOf(SqlType integer) {
    return rules.bitsOf(ColumnTypes.external(integer));
  }

  public boolean sumsWiden() {
    return rules.sumsWiden();
  }

  public String addDecimals(String left, String sign, String right) {
    return ask(() -> rules.addDecimals(left, sign, right));
  }

  public String admitted(String value, SqlType type) {
    return ask(() -> rules.admitted(value, ColumnTypes.external(type)));
  }

  public String checked(String value) {
    return rules.checked(value);
  }

  public String exact(String value) {
    return ask(() -> rules.exact(value));
  }

  public String extreme(Sum which, List<String> values) {
    return ask(() -> rules.extreme(which == Sum.MAX, values));
  }

  public String notDistinct(String left, SqlType leftType, String right, SqlType rightType) {
    return ask(
        () ->
            rules.notDistinct(
                left, ColumnTypes.external(leftType), right, ColumnTypes.external(rightType)));
  }

  public Optional<String> spelling(String value, SqlType type) {
    return ask(() -> rules.spelling(value, ColumnTypes.external(type)));
  }

  public boolean mayBeInfinite(SqlType number) {
    return rules.mayBeInfinite(ColumnTypes.external(number));
  }

  public String fail(String words, String number) {
    return ask(() -> rules.fail(words, number));
  }

  public String restore(String value, SqlType actual, SqlType wanted) {
    return ask(
        () ->
            rules.restore(
                value, ColumnTypes.external(actual), ColumnTypes.external(wanted), formulas));
  }

  public Pushdown.Position locate(BigDecimal percentile, boolean continuous, String count) {
    return ask(() -> rules.locate(percentile, continuous, count));
  }

  public boolean isLazy() {
    return rules.isLazy();
  }

  public boolean materializes() {
    return rules.materializes();
  }

  public Optional<String> retyped(String table, List<SqlType> types) {
    return ask(() -> rules.retyped(table, types.stream().map(ColumnTypes::external).toList()));
  }

  public boolean nestsWith() {
    return rules.nestsWith();
  }

  public String fence() {
    return rules.fence();
  }

  public boolean materializesSelfJoins() {
    return rules.materializesSelfJoins();
  }

  /** Whether an average or a variance of NaN or infinity is what its formula gives. */
  public boolean averagesNaN() {
    return true;
  }

  /** Text under the default collation, if a join can equate texts of different collations. */
  public Optional<String> uncollated(String text) {
    return Optional.empty();
  }

  /** Whether CASE, COALESCE and UNION give a value of this type exactly as they got it. */
  public boolean survivesChoice(SqlType type) {
    return true;
  }

  private static <T> T ask(Supplier<T> question) {
    try {
      return question.get();
    } catch (UnsupportedOperationException refusal) {
      throw Declined.of(refusal);
    }
  }
}
