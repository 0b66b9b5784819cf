package io.connex.source.generic;

import io.connex.dialect.ColumnType;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The types that a statement's earlier attempts found too narrow for the values that they read,
 * each with the type that the next attempt takes instead.
 */
final class WidenedTypes {
  private final Map<Column, ColumnType> wider = new LinkedHashMap<>();

  /**
   * An expression as it was fetched.
   *
   * @param table empty for a subquery, whose text changes once its blocks are answered. Widening a
   *     like column of another subquery is harmless, since a wider type holds the same values.
   */
  private record Column(String table, String expression, ColumnType type) {
    /** A question about types numbers its sources, and has no operands that were sent. */
    boolean isAskedAs(String asked, String from) {
      String[] words = expression.split("cx_sent\\.c\\d+", -1);
      if (words.length == 1) {
        return expression.equals(asked.replace("cx0.", "cx."))
            && from.startsWith(table.isEmpty() ? "(" : table);
      }
      int at = 0;
      for (int i = 0; i < words.length && at >= 0; i++) {
        at = asked.indexOf(words[i], at);
      }
      return at >= 0 && asked.contains("cx1.") && asked.startsWith(words[0]);
    }
  }

  /** Notes a mismatch, and says whether it is news. */
  boolean add(Fetch fetch, Fetch.Field field, TypeMismatch mismatch) {
    String table = fetch.table() == null ? "" : fetch.table() + " ";
    Column column = new Column(table, field.expression().toString(), field.type());
    return wider.putIfAbsent(column, mismatch.wider()) == null;
  }

  /** The type for an expression that the dialect has described. */
  ColumnType of(SqlText expression, SqlText from, ColumnType described) {
    ColumnType type = described;
    for (Map.Entry<Column, ColumnType> entry : wider.entrySet()) {
      Column column = entry.getKey();
      if (column.type().equals(type) && column.isAskedAs(expression.toString(), from.toString())) {
        type = entry.getValue();
      }
    }
    return type;
  }
}
