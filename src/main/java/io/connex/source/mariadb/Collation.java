package io.connex.source.mariadb;

import io.connex.dialect.ColumnType;
import io.connex.dialect.Formulas;
import java.util.Optional;
import java.util.Set;

/** A collation, whose name says which texts it holds equal. */
record Collation(String name) {
  /** A key is any bytes, and travels as one character for each. */
  static final ColumnType KEY = ColumnType.of(ColumnType.Kind.PRINTED, "BLOB");

  private static final Set<String> CHARSETS =
      Set.of("utf8mb4", "utf8mb3", "utf8", "latin1", "ascii");

  String charset() {
    return name.replaceFirst("_.*", "");
  }

  /** Whether its texts come back unchanged from a trip through Unicode. */
  boolean travels() {
    return CHARSETS.contains(charset());
  }

  /** Whether only identical texts are equal. */
  boolean isExact() {
    return name.endsWith("_bin") && !pads();
  }

  private boolean pads() {
    return !name.contains("_nopad_") && !name.contains("_0900_");
  }

  /** A text in this collation. */
  String apply(String value) {
    return "(CONVERT(" + value + " USING " + charset() + ") COLLATE " + name + ")";
  }

  /**
   * The weights that the server compares, less those of trailing spaces where these do not count.
   * With several levels of weights the spaces are not at the end, so there is a key only under
   * those of MySQL, which never pad.
   */
  Optional<Formulas.Key> key(String value, Server server) {
    boolean oneLevel = name.endsWith("_bin") || (name.endsWith("_ci") && !name.contains("_as_"));
    if (!oneLevel && (server.isMariaDb() || pads())) {
      return Optional.empty();
    }
    String weights = "WEIGHT_STRING(" + value + ")";
    String trimmed = "TRIM(TRAILING WEIGHT_STRING(" + apply("' '") + ") FROM " + weights + ")";
    return Optional.of(new Formulas.Key(pads() ? trimmed : weights, KEY));
  }
}
