package io.connex.it.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads from a query's text how far it fixes the order and the choice of its rows. */
public final class RowOrder {
  private static final Pattern ORDER_BY = Pattern.compile("(?i)\\bORDER\\s+BY\\b");
  private static final Pattern CUT =
      Pattern.compile(
          "(?i)\\b((LIMIT|OFFSET)(\\s*[\\d?]|\\s+ALL\\b|\\s{4})|"
              + "FETCH\\s+(FIRST|NEXT)[\\s\\d?]+ROWS?\\s+(ONLY|WITH)\\b)");
  private static final Pattern DIRECTION =
      Pattern.compile("(?i)(\\s+(ASC|DESC))?(\\s+NULLS\\s+(FIRST|LAST))?[\\s;]*$");

  private final String sql;
  private final String outermost;
  private final int cutStart;

  public RowOrder(String sql) {
    this.sql = sql;
    this.outermost = Outline.outermost(sql);
    Matcher cut = CUT.matcher(outermost);
    this.cutStart = cut.find() ? cut.start() : sql.length();
  }

  public boolean isOrdered() {
    return ORDER_BY.matcher(outermost).find();
  }

  /** The query without its outermost LIMIT, if it has one that holds no parameter. */
  Optional<String> withoutLimit() {
    boolean removable = cutStart < sql.length() && outermost.indexOf('?', cutStart) < 0;
    return removable ? Optional.of(sql.substring(0, cutStart)) : Optional.empty();
  }

  /**
   * The columns whose sequence is fixed. A sort key that is neither an ordinal nor a label hides
   * the ties, so then every column counts, and the query must order its rows totally.
   */
  List<Integer> sortColumns(List<Answer.Column> columns) {
    Matcher orderBy = ORDER_BY.matcher(outermost);
    List<Integer> sorted = new ArrayList<>();
    if (orderBy.find()) {
      int start = orderBy.end();
      for (String key : outermost.substring(start, Math.max(start, cutStart)).split(",")) {
        sorted.add(columnOf(sql.substring(start, start + key.length()), columns));
        start += key.length() + 1;
      }
    }
    return sorted.contains(-1) ? IntStream.range(0, columns.size()).boxed().toList() : sorted;
  }

  private static int columnOf(String key, List<Answer.Column> columns) {
    String name = DIRECTION.matcher(key).replaceFirst("").strip().replaceAll("[\"`]", "");
    if (name.matches("\\d+")) {
      return Integer.parseInt(name) - 1;
    }
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).label().equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }
}
