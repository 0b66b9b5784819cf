package io.connex.dialect;

/**
 * A database's type, and what Connex may do with its values.
 *
 * @param name as {@link Formulas#cast} needs it; values of this type must survive that cast
 * @param collation any name that tells it from other collations, or empty for the default
 * @param comparable whether two values are equal in the database exactly when they are equal as
 *     read. If not, they are never keys in memory. Text is always sorted by the database.
 */
public record ColumnType(
    Kind kind, String name, String collation, boolean comparable, Variant variant) {
  /** The form in which values travel. */
  public enum Kind {
    /** A {@link Long}, or a {@link java.math.BigDecimal} if it needs more than 64 bits. */
    INTEGER,
    /** A {@link java.math.BigDecimal}, or a {@link Long}. */
    DECIMAL,
    /** A {@link Double}. */
    FLOAT,
    /**
     * Integers and floating-point numbers in one column. Each travels as a decimal, which has
     * decimal places if it is floating point; so has any sum or product in which one took part.
     */
    MIXED_NUMBER,
    /** A {@link Boolean}. */
    BOOLEAN,
    /** A {@link String}, which may meet text of another type with the same collation. */
    TEXT,
    /** A date, UUID or the like, as a {@link String}. It meets only values of its own type. */
    PRINTED,
    /** Does not travel, and may be used only where the database does all the work. */
    OTHER;

    public boolean isExact() {
      return this == INTEGER || this == DECIMAL;
    }

    public boolean isNumber() {
      return isExact() || this == FLOAT || this == MIXED_NUMBER;
    }
  }

  /**
   * What a {@link Kind#TEXT} or {@link Kind#PRINTED} value is more exactly. A dialect need not say.
   * The query API reads a UUID, a date or a time as the Java class for it.
   */
  public enum Variant {
    PLAIN,
    /** Text in which trailing spaces do not count. Its type's name ends in its length, if any. */
    PADDED,
    UUID,
    DATE,
    TIME,
    TIMESTAMP,
    TIMESTAMP_WITH_ZONE
  }

  /** A type of the {@link Variant#PLAIN} variant. */
  public ColumnType(Kind kind, String name, String collation, boolean comparable) {
    this(kind, name, collation, comparable, Variant.PLAIN);
  }

  /** A type without collation, comparable unless it is of the kind {@link Kind#OTHER}. */
  public static ColumnType of(Kind kind, String name) {
    return new ColumnType(kind, name, "", kind != Kind.OTHER);
  }

  @Override
  public String toString() {
    return collation.isEmpty() ? name : name + " COLLATE " + collation;
  }
}
