package io.connex.source.mariadb;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds quotients, which have more digits than their type shows: {@code 1 / 3} prints as 0.3333 and
 * is summed as 0.333333333, or not, depending on the plan. So no fetched value can stand for it.
 */
final class HiddenDigits {
  private static final Pattern DIVISION =
      Pattern.compile("/\\s*+(\\d{1,20}+(?:\\.\\d{1,20}+)?+(?![\\w.]))?");
  private static final Pattern AGGREGATE = Pattern.compile("(?s)(sum|avg|min|max)\\(.*");
  private static final Pattern INNER_AVERAGE = Pattern.compile("(?i)\\bavg\\s*+\\(");

  private HiddenDigits() {}

  /**
   * Whether a decimal expression may have them.
   *
   * @param sources the text of the subqueries and views that it may read
   */
  static boolean mayBeIn(String expression, int scale, String sources, Server server) {
    // An aggregate's argument is judged by itself.
    if (scale < server.divisionDigits() || AGGREGATE.matcher(expression).matches()) {
      return false;
    }
    BigDecimal room = BigDecimal.TEN.pow(server.divisionDigits());
    for (Matcher division = DIVISION.matcher(expression + " " + sources); division.find(); ) {
      BigDecimal by =
          division.group(1) == null ? BigDecimal.ZERO : new BigDecimal(division.group(1));
      if (by.signum() == 0 || room.remainder(by).signum() != 0) {
        return true;
      }
    }
    return scale >= server.maxScale() || INNER_AVERAGE.matcher(expression).find();
  }
}
