package io.connex.it.support;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tolerances of each column of a result. A column that has none is compared exactly.
 *
 * @param columns by position, from 0
 */
public record Tolerances(Map<Integer, Set<Tolerance>> columns) {
  public static final Tolerances NONE = new Tolerances(Map.of());

  private static final Pattern SELECT_LIST =
      Pattern.compile(
          "(?is)\\bSELECT\\b(.*?)(?=(?<!DISTINCT )\\b(FROM|UNION|INTERSECT|EXCEPT)\\b|$)");
  private static final Pattern STAR = Pattern.compile("(?is)(.*\\.|\\s*(DISTINCT|ALL)?)\\s*\\*.*");
  private static final Pattern SUM =
      Pattern.compile("(?i)\\b(sum|avg|var(iance|_pop|_samp)|std\\w*|percentile_cont)\\s*\\(");
  private static final Pattern SUBQUERY = Pattern.compile("(?i)\\bSELECT\\b");

  /**
   * Allows rounding in each item of the outermost select lists that itself calls a sum. A sum that
   * lies deeper, or after a star, is not seen, so a test that needs more must name the column.
   */
  public static Tolerances ofSumsIn(String sql) {
    Tolerances found = NONE;
    String code = Outline.withoutQuotes(sql);
    Matcher list = SELECT_LIST.matcher(Outline.outermost(sql));
    while (list.find()) {
      int start = list.start(1);
      String[] items = list.group(1).split(",");
      for (int column = 0; column < items.length; column++) {
        String item = code.substring(start, start + items[column].length());
        if (STAR.matcher(item).matches()) {
          break;
        }
        if (SUM.matcher(item).find() && !SUBQUERY.matcher(item).find()) {
          found = found.with(column, Tolerance.ROUNDING);
        }
        start += item.length() + 1;
      }
    }
    return found;
  }

  public Tolerances with(int column, Tolerance tolerance) {
    Set<Tolerance> allowed = EnumSet.of(tolerance);
    allowed.addAll(of(column));
    Map<Integer, Set<Tolerance>> wider = new HashMap<>(columns);
    wider.put(column, allowed);
    return new Tolerances(wider);
  }

  Set<Tolerance> of(int column) {
    return columns.getOrDefault(column, Set.of());
  }
}
