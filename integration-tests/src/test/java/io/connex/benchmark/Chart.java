package io.connex.benchmark;

import java.util.List;
import java.util.Locale;

/** Draws the medians as a self-contained SVG: a row for each query, a dot for each contender. */
final class Chart {
  /** One for each contender that a run can have. */
  private static final List<String> COLOURS =
      List.of(
          "#555555", "#e69f00", "#0072b2", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#999933",
          "#000000", "#882255", "#88ccaa");

  private static final int LEFT = 190;
  private static final int TOP = 56;
  private static final int ROW = 17;
  private static final int DECADE = 125;
  private static final int DECADES = 5;
  private static final int LEGEND_ENTRY = 100;

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static String draw(List<QueryResult> results, List<Contender> contenders) {
    Chart chart = new Chart();
    int bottom = TOP + ROW * results.size();
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='12'><rect width='100%%' height='100%%' fill='white'/>",
        LEFT + Math.max(DECADES * DECADE + 40, LEGEND_ENTRY * contenders.size()), bottom + 30);
    chart.drawAxis(bottom);
    for (int i = 0; i < contenders.size(); i++) {
      chart.dot(LEFT + LEGEND_ENTRY * i, 16, i);
      chart.add("<text x='%d' y='20'>%s</text>", LEFT + LEGEND_ENTRY * i + 10, contenders.get(i));
    }
    for (int row = 0; row < results.size(); row++) {
      chart.drawRow(results.get(row), contenders, TOP + ROW * row + ROW / 2);
    }
    return chart.svg + "</svg>\n";
  }

  private void drawAxis(int bottom) {
    for (int decade = 0; decade <= DECADES; decade++) {
      int x = LEFT + DECADE * decade;
      String label =
          decade < 3 ? (int) Math.pow(10, decade) + " ms" : (int) Math.pow(10, decade - 3) + " s";
      add("<path d='M%d %dV%d' stroke='#ccc'/>", x, TOP, bottom);
      add("<text x='%d' y='%d' text-anchor='middle'>%s</text>", x, TOP - 8, label);
    }
    add(
        "<text x='%d' y='%d'>Median time. A time-out is drawn at the limit.</text>",
        LEFT, bottom + 20);
  }

  private void drawRow(QueryResult query, List<Contender> contenders, int y) {
    String name = query.name().replace("&", "&amp;").replace("<", "&lt;");
    add("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 10, y + 4, name);
    add("<path d='M%d %dh%d' stroke='#eee'/>", LEFT, y, DECADES * DECADE);
    for (int i = 0; i < contenders.size(); i++) {
      int colour = i;
      query
          .millis(contenders.get(i))
          .map(millis -> Math.min(DECADES, Math.log10(Math.max(1, millis))))
          .ifPresent(decades -> dot(LEFT + DECADE * decades, y, colour));
    }
  }

  private void dot(double x, int y, int colour) {
    add("<circle cx='%.1f' cy='%d' r='4.5' fill='%s' opacity='.85'/>", x, y, COLOURS.get(colour));
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
