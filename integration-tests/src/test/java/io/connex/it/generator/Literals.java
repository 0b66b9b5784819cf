package io.connex.it.generator;

import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Vendor;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The values of each type, as SQL. The sets are small and overlap, so that joins match. */
final class Literals {
  private Literals() {}

  static List<String> common(ColumnType type) {
    return switch (type) {
      case INTEGER, SMALLINT, BIGINT, TINYINT -> List.of("2", "1", "-1", "3", "-4", "0", "7");
      case DECIMAL -> List.of("2.00", "-1.50", "1.00", "0.25", "3.10", "0.00");
      case FREE_NUMERIC -> List.of("1", "2.0", "1.00", "-1.5", "0.125", "0");
      // Binary fractions keep sums exact, so that rounding cannot cancel a whole answer.
      case REAL, DOUBLE -> List.of("1", "2", "-1.5", "0", "0.5");
      case BOOLEAN -> List.of("TRUE", "FALSE");
      case VARCHAR, TEXT, CHAR, ICU_TEXT, C_TEXT, CASELESS_TEXT ->
          quoted("", "a", "B", "b", "A", "ab");
      case BYTES -> quoted("BYTEA ", "\\x00", "\\xff", "", "\\x0020", "a");
      case ENUM -> quoted("", "sad", "ok", "happy");
      case UUID ->
          quoted(
              "UUID ",
              "00000000-0000-0000-0000-000000000001",
              "80000000-0000-0000-0000-000000000001",
              "ffffffff-ffff-ffff-8fff-ffffffffffff");
      case DATE -> quoted("DATE ", "2020-01-01", "2020-02-29", "1969-12-31", "2021-01-15");
      case TIME -> quoted("TIME ", "00:00:00", "12:30:00", "23:59:59.999999");
      case TIMESTAMP ->
          quoted(
              "TIMESTAMP ",
              "2020-01-01 00:00:00",
              "2020-02-29 00:00:00",
              "2020-01-01 12:00:00.123456",
              "1969-12-31 23:59:59.5");
      case TIMESTAMPTZ ->
          quoted(
              "TIMESTAMP WITH TIME ZONE ",
              "2020-01-01 00:00:00+00",
              "2021-03-14 07:30:00.25+00",
              "1969-12-31 23:00:00-02");
    };
  }

  /** Values at the edge of a number type's range. */
  static List<String> huge(ColumnType type) {
    return switch (type) {
      case TINYINT -> List.of("127", "-128");
      case SMALLINT -> List.of("32767", "-32768");
      case INTEGER -> List.of("2147483647", "-2147483648", "2000000000");
      case BIGINT -> List.of("9223372036854775807", "-9223372036854775808", "9007199254740993");
      case DECIMAL -> List.of("999999999999999999.99", "-92233720368547758.08");
      case FREE_NUMERIC -> List.of("1e30", "-123456789012345678901234567890.123456789");
      default -> List.of();
    };
  }

  /** Values that a reader or a hand-made comparison is likely to get wrong. */
  static List<String> odd(ColumnType type, Vendor vendor) {
    Optional<String> declared = vendor.gaps().about(Rule.ODD, type);
    if (declared.isPresent()) {
      return declared.get().equals("none") ? List.of() : List.of(declared.get().split(" \\| "));
    }
    return switch (type) {
      case FREE_NUMERIC -> quoted("", "NaN", "Infinity", "-Infinity", "0.00000000000000000001");
      case REAL, DOUBLE -> quoted("", "NaN", "Infinity", "-Infinity", "-0");
      case VARCHAR, TEXT, ICU_TEXT, C_TEXT ->
          quoted("", "", "a ", " a", "é", "o''k", "\\", "\";--", "{,}", "NULL", "😀", "ﬁ");
      case CHAR -> quoted("", "", "a ", " a", "é", "\\");
      case DATE -> quoted("DATE ", "-0043-03-15", "1582-10-10", "0001-01-01", "12345-01-01");
      case TIMESTAMP ->
          quoted("TIMESTAMP ", "1582-10-10 00:00:00", "2021-03-14 02:30:00", "9999-12-31 23:59:59");
      case TIMESTAMPTZ -> quoted("TIMESTAMP WITH TIME ZONE ", "1582-10-10 00:00:00+05:30");
      default -> List.of();
    };
  }

  /** A common value as a Java object, for the types that tests bind as parameters. */
  static Optional<Object> asParameter(ColumnType type, String literal) {
    String text = literal.replaceAll("^[A-Z ]*'|'$", "");
    return Optional.ofNullable(
        switch (type) {
          case INTEGER, SMALLINT -> Integer.valueOf(text);
          case BIGINT -> Long.valueOf(text);
          case DECIMAL -> new BigDecimal(text);
          case DOUBLE -> Double.valueOf(text);
          case VARCHAR, TEXT, ICU_TEXT -> text;
          case BOOLEAN -> Boolean.valueOf(text);
          case DATE -> LocalDate.parse(text);
          case TIMESTAMP -> LocalDateTime.parse(text.replace(' ', 'T'));
          default -> null;
        });
  }

  private static List<String> quoted(String prefix, String... texts) {
    return Stream.of(texts).map(text -> prefix + "'" + text + "'").toList();
  }
}
