package io.connex.catalog;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A database's type, and what Connex may do with its values.
 *
 * @param name as written in a CAST
 * @param collation as written after COLLATE, or empty for the default
 * @param comparable whether values are equal in the database exactly when they are in memory
 * @param restorable whether a value read into memory can be sent back unchanged
 */
public record SqlType(
    TypeKind kind, String name, String collation, boolean comparable, boolean restorable) {

  /** For sending results back: a type that holds whatever numbers a column turns out to have. */
  public static final SqlType NUMBER = of(TypeKind.DECIMAL, "any number");

  public static final SqlType INTEGER = of(TypeKind.INTEGER, "integer");
  public static final SqlType DOUBLE = of(TypeKind.FLOAT, "double precision");
  public static final SqlType BOOLEAN = of(TypeKind.BOOLEAN, "boolean");

  private static final Pattern SIZES = Pattern.compile("\\((\\d{1,9}), ?(-?\\d{1,9})\\)");

  /** A type without collation. */
  public static SqlType of(TypeKind kind, String name) {
    boolean known = kind != TypeKind.OTHER;
    return new SqlType(kind, name, "", known, known);
  }

  /** The precision and scale that the database gives in the name, or none unless it gives both. */
  public List<Integer> precisionAndScale() {
    Matcher sizes = SIZES.matcher(name);
    return sizes.find()
        ? List.of(Integer.valueOf(sizes.group(1)), Integer.valueOf(sizes.group(2)))
        : List.of();
  }

  /** SQL that converts a value to this type. */
  public String cast(String value) {
    return "CAST(" + value + " AS " + name + ")";
  }

  @Override
  public String toString() {
    return collation.isEmpty() ? name : name + " COLLATE " + collation;
  }
}
