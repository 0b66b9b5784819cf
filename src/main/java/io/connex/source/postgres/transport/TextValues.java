package io.connex.source.postgres.transport;

import io.connex.dialect.ColumnType.Variant;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;

/** Writes the engine's numbers as text that PostgreSQL reads alike under every setting. */
final class TextValues {
  private static final long EPOCH_DAY = LocalDate.of(2000, 1, 1).toEpochDay();
  private static final long MICROS_PER_DAY = 86_400_000_000L;

  private TextValues() {}

  static String write(Variant variant, Number value) {
    long count = value.longValue();
    return switch (variant) {
      case PLAIN -> value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
      case DATE -> Math.abs(count) == Integer.MAX_VALUE ? infinity(count) : moment(count, "");
      case TIME -> count == MICROS_PER_DAY ? "24:00:00" : time(count);
      case TIMESTAMP -> timestamp(count, "");
      case TIMESTAMP_WITH_ZONE -> timestamp(count, "+00");
      case PADDED, UUID ->
          throw new IllegalArgumentException("a number does not spell a value that is " + variant);
    };
  }

  private static String timestamp(long micros, String zone) {
    if (Math.abs(micros) == Long.MAX_VALUE) {
      return infinity(micros);
    }
    String time = " " + time(Math.floorMod(micros, MICROS_PER_DAY)) + zone;
    return moment(Math.floorDiv(micros, MICROS_PER_DAY), time);
  }

  private static String infinity(long sign) {
    return sign < 0 ? "-infinity" : "infinity";
  }

  private static String time(long micros) {
    return LocalTime.ofNanoOfDay(micros * 1000).toString();
  }

  /** Both calendars are Gregorian all the way back, but PostgreSQL's has no year 0. */
  private static String moment(long days, String time) {
    LocalDate date = LocalDate.ofEpochDay(EPOCH_DAY + days);
    int year = date.getYear();
    String digits = String.valueOf(year > 0 ? year : 1 - year);
    return "0".repeat(Math.max(0, 4 - digits.length()))
        + digits
        + "-"
        + date.getMonthValue()
        + "-"
        + date.getDayOfMonth()
        + time
        + (year > 0 ? "" : " BC");
  }
}
