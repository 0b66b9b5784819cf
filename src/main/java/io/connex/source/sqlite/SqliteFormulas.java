package io.connex.source.sqlite;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.vocabulary.Semantics;
import java.util.Optional;

/** SQLite's comparisons and aggregates. Numbers and text compare as they are, without casts. */
final class SqliteFormulas implements Semantics {
  private static final ColumnType ANY_NUMBER = ColumnType.of(Kind.MIXED_NUMBER, "any number value");
  private static final ColumnType ANY_TEXT = ColumnType.of(Kind.TEXT, "any text value");

  /** Starts the words of each error that Connex's own SQL raises on purpose. */
  static final String GUARD = "Connex stops, since ";

  /** SQL that fails when it is reached. SQLite has no function for that, but quotes a bad path. */
  static String error(String words) {
    return "json_extract('0', '" + GUARD + words + "')";
  }

  @Override
  public Optional<ColumnType> commonType(ColumnType left, ColumnType right) {
    if (isNumber(left) && isNumber(right)) {
      return Optional.of(ANY_NUMBER);
    }
    if (left.kind() == Kind.OTHER || right.kind() == Kind.OTHER) {
      return Optional.empty();
    }
    boolean open = StorageClasses.of(left).isOpen() || StorageClasses.of(right).isOpen();
    if (open && Affinity.of(left) == Affinity.of(right)) {
      return Optional.of(StorageClasses.VALUE.under(Affinity.of(left)));
    }
    return mayBePlainText(left) && mayBePlainText(right) ? Optional.of(ANY_TEXT) : Optional.empty();
  }

  private static boolean mayBePlainText(ColumnType type) {
    return type.kind() == Kind.TEXT
        || (StorageClasses.of(type).isOpen() && !Affinity.of(type).isNumeric());
  }

  private static boolean isNumber(ColumnType type) {
    return type.kind() == Kind.INTEGER || type.kind() == Kind.MIXED_NUMBER;
  }

  /**
   * Sides of different affinities are equal as they stand only if both are numbers or both are
   * text, so that is checked where CAST would hide it.
   */
  @Override
  public String cast(String value, ColumnType type) {
    if (!type.equals(ANY_NUMBER) && !type.equals(ANY_TEXT)) {
      return value;
    }
    return "CASE WHEN typeof(%1$s) IN (%2$s) THEN %3$s ELSE %1$s END"
        .formatted(
            value,
            type.equals(ANY_NUMBER) ? "'text'" : "'integer', 'real'",
            error("text is compared with numbers"));
  }

  /** Unlike a column, an aggregate has no affinity and no collation. */
  @Override
  public String conform(String value, ColumnType result) {
    return "COALESCE(" + value + ", NULL)";
  }

  @Override
  public String average(String sum, String count, ColumnType result) {
    return "(CAST(" + sum + " AS REAL) / " + count + ")";
  }

  @Override
  public Optional<DistinctCalls> distinctCalls() {
    return Optional.of(new DistinctCalls(/* sort= */ false, /* takeFilter= */ true));
  }
}
