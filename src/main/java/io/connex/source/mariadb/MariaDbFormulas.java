package io.connex.source.mariadb;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.vocabulary.Semantics;
import java.util.Optional;
import java.util.Set;

/** MariaDB's few casts, and the arithmetic of its aggregates. */
record MariaDbFormulas(Server server) implements Semantics {
  private static final ColumnType DOUBLE = ColumnType.of(Kind.FLOAT, "DOUBLE");
  private static final Set<String> DATED = Set.of("DATE", "DATETIME", "TIMESTAMP");

  @Override
  public String cast(String value, ColumnType type) {
    if (value.equals("NULL")) {
      return value;
    }
    DeclaredType declared = new DeclaredType(type.name());
    return switch (type.kind()) {
      case BOOLEAN -> "(NOT (NOT " + value + "))";
      case TEXT -> new Collation(type.collation()).apply(value);
      case INTEGER -> castTo(value, declared.isUnsigned() ? "UNSIGNED" : "SIGNED");
      case FLOAT -> castTo(value, declared.base().equals("FLOAT") ? "FLOAT" : "DOUBLE");
      default ->
          switch (declared.base()) {
            case "BIGINT" -> castTo(value, "UNSIGNED");
            case "YEAR", "BLOB" -> value;
            case "TIMESTAMP" -> castTo(value, "DATETIME(" + declared.size() + ")");
            default -> castTo(value, declared.sql());
          };
    };
  }

  private static String castTo(String value, String type) {
    return "CAST(" + value + " AS " + type + ")";
  }

  @Override
  public Optional<ColumnType> commonType(ColumnType left, ColumnType right) {
    Set<Kind> numbers = Set.of(Kind.INTEGER, Kind.DECIMAL, Kind.FLOAT);
    if (numbers.contains(left.kind()) && numbers.contains(right.kind())) {
      return Optional.of(DOUBLE)
          .filter(d -> left.kind() == Kind.FLOAT || right.kind() == Kind.FLOAT);
    }
    String first = new DeclaredType(left.name()).base();
    String second = new DeclaredType(right.name()).base();
    if (first.equals("TIME") && second.equals("TIME")) {
      return Optional.of(ColumnType.of(Kind.PRINTED, "TIME(6)"));
    }
    return DATED.contains(first) && DATED.contains(second)
        ? Optional.of(ColumnType.of(Kind.PRINTED, "DATETIME(6)"))
        : Optional.empty();
  }

  @Override
  public Optional<Key> key(String value, ColumnType type) {
    return type.kind() == Kind.TEXT
        ? new Collation(type.collation()).key(value, server)
        : Optional.empty();
  }

  @Override
  public Optional<String> sortKey(String value, ColumnType type) {
    return Optional.of("CAST(" + value + " AS UNSIGNED)")
        .filter(number -> type.name().startsWith(DeclaredType.ENUM));
  }

  /** No cast gives a TINYINT or a CHAR, so a value is sent in the type of its result. */
  @Override
  public String conform(String value, ColumnType result) {
    if (result.kind() == Kind.OTHER) {
      throw new UnsupportedOperationException(
          "values of a type are not sent back: " + result.name());
    }
    boolean computed = !server.isMariaDb() && !value.matches("\\w+\\.\\w+");
    return computed && result.kind() == Kind.INTEGER ? asInteger(value, result) : value;
  }

  /** No cast gives a narrow integer, but a column of JSON_TABLE can be one. */
  static String asInteger(String value, ColumnType type) {
    DeclaredType declared = new DeclaredType(type.name());
    if (declared.base().equals("BIGINT")) {
      // Unlike a cast, this division fails where the number does not fit.
      String one = declared.isUnsigned() ? "CAST(1 AS UNSIGNED)" : "1";
      return "(" + castTo(value, "DECIMAL(65)") + " DIV " + one + ")";
    }
    String whole = declared.isUnsigned() ? "(" + value + " DIV CAST(1 AS UNSIGNED))" : value;
    return MariaDbTransfer.typed(whole, type);
  }

  /**
   * AVG is the server's own division, hidden digits and all, of a sum with the argument's scale.
   */
  @Override
  public String average(String sum, String count, ColumnType result) {
    String divisor = " / NULLIF(" + count + ", 0))";
    if (result.kind() == Kind.FLOAT) {
      return "(" + castTo(sum, "DOUBLE") + divisor;
    }
    int scale = new DeclaredType(result.name()).scale();
    if (result.kind() != Kind.DECIMAL || scale >= server.maxScale()) {
      throw new UnsupportedOperationException("an average has an unusual type: " + result.name());
    }
    return "(" + castTo(sum, "DECIMAL(65, " + (scale - server.divisionDigits()) + ")") + divisor;
  }

  @Override
  public String spread(PowerSums sums, boolean ofSample, boolean root, ColumnType result) {
    String variance =
        "CAST(%1$s * %3$s - %2$s * %2$s AS DOUBLE) / NULLIF(%1$s * (%1$s - %4$d), 0)"
            .formatted(sums.count(), sums.sum(), sums.squares(), ofSample ? 1 : 0);
    String value = (root ? "SQRT(" : "(") + variance + ")";
    return result.kind() == Kind.FLOAT
        ? value
        : printedWith(new DeclaredType(result.name()), value);
  }

  /**
   * MariaDB prints the variance of exact numbers with fixed decimals, and keeps the others. A cast
   * would round them away; a division sets the decimals and rounds nothing, if by a power of two.
   */
  private String printedWith(DeclaredType type, String value) {
    int scale = type.scale() - server.divisionDigits();
    if (!server.isMariaDb() || scale < 0 || 2 * scale > server.maxScale()) {
      throw new UnsupportedOperationException("a variance has an unusual type: " + type.sql());
    }
    String factor = "POW(2, 60)";
    return "(%s / %s)"
        .formatted(
            castTo(value + " * " + factor, "DOUBLE(65, " + scale + ")"),
            castTo(factor, "DOUBLE(65, 0)"));
  }

  /** It would index a grouped table by the key, and find only one of its spellings. */
  @Override
  public boolean indexFindsAllSpellings() {
    return false;
  }

  @Override
  public Optional<DistinctCalls> distinctCalls() {
    return server.isMariaDb()
        ? Optional.of(new DistinctCalls(/* sort= */ true, /* takeFilter= */ false))
        : Optional.empty();
  }
}
