package io.connex.source.sqlite;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import io.connex.dialect.Pushdown;
import java.util.List;
import java.util.Optional;

/** The SQL with which SQLite computes with partial results. It has no wider integers to turn to. */
final class SqlitePushdown implements Pushdown {
  static final String TOO_LARGE = "it needs numbers below 1e17";
  static final String WHOLE_REAL = "a column of text holds a real that may equal an integer";

  /** Text has one spelling, but among it there may be a 2 and a 2.0, which must not be merged. */
  @Override
  public String admitted(String value, ColumnType type) {
    Affinity affinity = Affinity.of(type);
    if (!type.equals(StorageClasses.TEXT.under(affinity))
        || affinity.compareTo(Affinity.TEXT) >= 0) {
      return value;
    }
    return "CASE WHEN typeof(%1$s) = 'real' AND %1$s = round(%1$s) THEN %2$s ELSE %1$s END"
        .formatted(value, SqliteFormulas.error(WHOLE_REAL));
  }

  @Override
  public String widen(String value, Kind kind) {
    return value;
  }

  @Override
  public String asLong(String value) {
    return value;
  }

  /**
   * An integer that overflows becomes a real without a word, and text counts otherwise in a product
   * than in a sum. Text and infinity are greater than the bound too, which leaves room to add
   * terms.
   */
  @Override
  public String checked(String value) {
    return "CASE WHEN %1$s NOT BETWEEN -1e17 AND 1e17 THEN %2$s ELSE %1$s END"
        .formatted(value, SqliteFormulas.error(TOO_LARGE));
  }

  @Override
  public String extreme(boolean greatest, List<String> values) {
    return (greatest ? "MAX(" : "MIN(") + String.join(", ", values) + ")";
  }

  /** 1 and 1.0 are equal, but their halves are not. */
  @Override
  public Optional<String> spelling(String value, ColumnType type) {
    return type.kind() == Kind.MIXED_NUMBER
        ? Optional.of("typeof(" + value + ")")
        : Optional.empty();
  }

  /** Even a key may have lost its affinity, to the COALESCE or CASE that pads an outer join. */
  @Override
  public String restore(String value, ColumnType actual, ColumnType wanted, Formulas formulas) {
    return Affinity.of(wanted).givenToAny(value);
  }

  @Override
  public boolean isLazy() {
    return true;
  }

  @Override
  public boolean materializes() {
    return true;
  }
}
