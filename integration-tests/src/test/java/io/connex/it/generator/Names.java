package io.connex.it.generator;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a schema's tables and columns are called in the database. The generator itself knows them as
 * {@code t0} and {@code k1}.
 *
 * @param words by {@code t0}, {@code t0_view} or {@code t0.k1}; what is missing keeps its name
 * @param aliases words for the aliases and WITH tables of queries, none of them a table's
 * @param labels words for the columns of queries, some of which tables have too
 */
public record Names(
    Map<String, String> words, List<String> aliases, List<String> labels, boolean foldsUp) {
  static final Names PLAIN = new Names(Map.of(), List.of(), List.of(), false);

  private static final int ALIASES = 20;
  private static final int LABELS = 24;

  /** Few enough that unrelated tables share a word, for columns of different types. */
  private static final int COLUMN_WORDS = 36;

  static Names draw(List<Table> tables, Vocabulary vocabulary, Dice dice) {
    List<String> tableWords = vocabulary.tableWords(dice, 2 * tables.size() + ALIASES);
    List<String> columnWords = vocabulary.columnWords(dice, COLUMN_WORDS + LABELS / 2);
    List<String> pool = columnWords.subList(0, COLUMN_WORDS);
    Map<String, String> words = new HashMap<>();
    for (int t = 0; t < tables.size(); t++) {
      Table table = tables.get(t);
      words.put(table.name(), tableWords.get(2 * t));
      words.put(table.viewName(), tableWords.get(2 * t + 1));
      List<String> own = dice.some(table.columns().size(), pool.subList(2, COLUMN_WORDS));
      // Some tables agree on their join keys, as USING needs.
      boolean agrees = dice.chance(40);
      for (int c = 0; c < own.size(); c++) {
        String column = table.columns().get(c).name();
        int key = agrees ? List.of("k1", "k2").indexOf(column) : -1;
        words.put(table.name() + "." + column, key < 0 ? own.get(c) : pool.get(key));
      }
    }
    return new Names(
        words,
        tableWords.subList(2 * tables.size(), tableWords.size()),
        columnWords.subList(columnWords.size() - LABELS, columnWords.size()),
        vocabulary.foldsUp());
  }

  boolean arePlain() {
    return words.isEmpty();
  }

  String ofTable(String table) {
    return words.getOrDefault(table, table);
  }

  public String ofColumn(String table, String column) {
    return words.getOrDefault(table + "." + column, column);
  }

  /** A name as a definition must write it, since not every keyword can start a column's. */
  String declared(String word) {
    return arePlain() ? word : '"' + (foldsUp ? word.toUpperCase(Locale.ROOT) : word) + '"';
  }
}
