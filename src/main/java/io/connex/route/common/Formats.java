package io.connex.route.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes times and estimates for people. */
public final class Formats {
  private Formats() {}

  static String millis(long nanos) {
    return millis((double) nanos);
  }

  public static String millis(double nanos) {
    return String.format(Locale.ROOT, nanos < 1e8 ? "%.1f ms" : "%,.0f ms", nanos / 1e6);
  }

  /** Two digits are all that an estimate is good for. */
  public static String round(double estimate) {
    BigDecimal rounded = new BigDecimal(Math.ceil(estimate), new MathContext(2));
    return String.format(Locale.ROOT, estimate < 1e15 ? "%,.0f" : "%.1e", rounded);
  }
}
