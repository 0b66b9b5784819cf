package io.connex.shell;

import io.connex.shell.TextRows.Column;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Aligned columns for people to read. */
final class TablePrinter implements ResultPrinter {
  /** These rows set the widths; later ones are printed as they come. */
  private static final int MEASURED_ROWS = 1_000;

  /** One huge value must not pad every other row to its size. */
  private static final int MAX_PADDED_WIDTH = 120;

  private final Writer out;

  TablePrinter(Writer out) {
    this.out = out;
  }

  @Override
  public void printRows(TextRows rows) throws SQLException, IOException {
    List<Column> columns = rows.columns();
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(column -> DisplayText.escapeControls(column.label())).toList());
    boolean more = rows.next();
    for (; more && lines.size() <= MEASURED_ROWS; more = rows.next()) {
      lines.add(displayed(rows));
    }
    int[] widths = widths(lines);
    print(lines.get(0), columns, widths);
    out.write(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-")));
    out.write('\n');
    for (List<String> line : lines.subList(1, lines.size())) {
      print(line, columns, widths);
    }
    long count = lines.size() - 1L;
    for (; more; more = rows.next()) {
      print(displayed(rows), columns, widths);
      count++;
    }
    out.write("(" + rowCount(count) + ")\n");
  }

  @Override
  public void printUpdateCount(int count) throws IOException {
    out.write(count == 0 ? "OK\n" : "OK, " + rowCount(count) + "\n");
  }

  private static String rowCount(long count) {
    return count + (count == 1 ? " row" : " rows");
  }

  private static List<String> displayed(TextRows rows) throws SQLException {
    List<String> line = new ArrayList<>();
    for (String cell : rows.cells()) {
      line.add(cell == null ? "NULL" : DisplayText.escapeControls(cell));
    }
    return line;
  }

  private static int[] widths(List<List<String>> lines) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(DisplayText.width(line.get(i)), MAX_PADDED_WIDTH));
      }
    }
    return widths;
  }

  private void print(List<String> line, List<Column> columns, int[] widths) throws IOException {
    for (int i = 0; i < widths.length; i++) {
      String cell = line.get(i);
      String padding = " ".repeat(Math.max(0, widths[i] - DisplayText.width(cell)));
      out.write(i == 0 ? "" : " | ");
      if (columns.get(i).isNumber()) {
        out.write(padding + cell);
      } else {
        out.write(i == widths.length - 1 ? cell : cell + padding);
      }
    }
    out.write('\n');
  }
}
