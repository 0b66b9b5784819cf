package io.connex.vocabulary;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The types that Connex itself names, and what it may assume of any type. */
public final class SqlTypes {
  /** For sending results back: a type that holds whatever numbers a column turns out to have. */
  public static final ColumnType NUMBER = ColumnType.of(Kind.DECIMAL, "any number");

  public static final ColumnType INTEGER = ColumnType.of(Kind.INTEGER, "integer");
  public static final ColumnType DOUBLE = ColumnType.of(Kind.FLOAT, "double precision");
  public static final ColumnType BOOLEAN = ColumnType.of(Kind.BOOLEAN, "boolean");

  private static final Pattern SIZES = Pattern.compile("\\((\\d{1,9}), ?(-?\\d{1,9})\\)");

  private SqlTypes() {}

  /** The precision and scale that the database gives in the name, or none unless it gives both. */
  public static List<Integer> precisionAndScale(ColumnType type) {
    Matcher sizes = SIZES.matcher(type.name());
    return sizes.find()
        ? List.of(Integer.valueOf(sizes.group(1)), Integer.valueOf(sizes.group(2)))
        : List.of();
  }

  /** The type of a UUID, a date or a time. */
  public static ColumnType printed(Variant variant, String name) {
    return new ColumnType(Kind.PRINTED, name, "", true, variant);
  }

  /** Standard SQL that converts a value to a type. */
  public static String cast(String value, ColumnType type) {
    return "CAST(" + value + " AS " + type.name() + ")";
  }

  /** Whether it is text in which every character counts. */
  public static boolean isPlainText(ColumnType type) {
    return type.kind() == Kind.TEXT && type.variant() == Variant.PLAIN;
  }

  /** Whether a value in memory can be sent back unchanged. Padding needs a declared length. */
  public static boolean isRestorable(ColumnType type) {
    return type.variant() == Variant.PADDED ? type.name().endsWith(")") : type.kind() != Kind.OTHER;
  }

  /** Whether two values can be equal and print differently: 1.0 and 1.00, or 0 and -0. */
  public static boolean hasSpellings(Kind kind) {
    return kind.isNumber() && kind != Kind.INTEGER;
  }
}
