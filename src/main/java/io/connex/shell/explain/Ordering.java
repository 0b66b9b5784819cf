package io.connex.shell.explain;

import io.connex.shell.format.Column;
import io.connex.shell.script.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The order that a query's outermost ORDER BY and LIMIT fix, as far as its result shows it.
 *
 * @param keys the columns that it sorts by, up to the first sort key that is not one of them
 * @param hasHiddenKeys whether there is such a key
 */
public record Ordering(List<Integer> keys, boolean hasHiddenKeys, boolean limits, boolean skips) {
  private static final Set<String> LIMITS = Set.of("limit", "fetch", "offset");
  private static final Set<String> DIRECTIONS = Set.of("asc", "desc", "nulls");

  public static Ordering of(List<Token> query, List<Column> columns) {
    List<List<Token>> items = clause(query, "select", Set.of("from"));
    List<Integer> keys = new ArrayList<>();
    List<List<Token>> sortKeys = clause(query, "order", LIMITS);
    for (List<Token> written : sortKeys) {
      List<Token> key =
          written.stream()
              .skip(keys.isEmpty() ? 1 : 0) // BY
              .takeWhile(token -> !DIRECTIONS.contains(token.key()))
              .toList();
      int column = columnOf(key, items.size() == columns.size() ? items : List.of(), columns);
      if (column < 0) {
        break;
      }
      keys.add(column);
    }
    // MySQL's LIMIT 10, 5 skips too.
    boolean skips =
        !clause(query, "offset", LIMITS).isEmpty() || clause(query, "limit", LIMITS).size() > 1;
    boolean limits = LIMITS.stream().anyMatch(word -> !clause(query, word, LIMITS).isEmpty());
    return new Ordering(keys, keys.size() < sortKeys.size(), limits, skips);
  }

  /** The comma-separated parts of the first clause outside parentheses that starts with a word. */
  private static List<List<Token>> clause(List<Token> query, String word, Set<String> ends) {
    List<List<Token>> parts = new ArrayList<>();
    int depth = 0;
    for (Token token : query) {
      boolean begun = !parts.isEmpty();
      if (depth == 0 && begun && ends.contains(token.key())) {
        break;
      } else if (depth == 0 && token.is(begun ? "," : word)) {
        parts.add(new ArrayList<>());
      } else if (begun) {
        parts.get(parts.size() - 1).add(token);
      }
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    }
    return parts;
  }

  /** By its ordinal, its label or its expression; -1 if there is none. */
  private static int columnOf(List<Token> key, List<List<Token>> items, List<Column> columns) {
    for (int column = 0; column < columns.size() && key.size() == 1; column++) {
      Token only = key.get(0);
      String label = columns.get(column).label();
      boolean named =
          only.kind() == Token.Kind.WORD
              ? only.is(label)
              : only.isName() && only.name().equals(label);
      if (named || only.is(String.valueOf(column + 1))) {
        return column;
      }
    }
    for (int column = 0; column < items.size(); column++) {
      if (words(withoutLabel(items.get(column), columns.get(column))).equals(words(key))) {
        return column;
      }
    }
    return -1;
  }

  private static List<Token> withoutLabel(List<Token> item, Column column) {
    int last = item.size() - 1;
    if (last < 1
        || !item.get(last).name().equalsIgnoreCase(column.label())
        || item.get(last - 1).is(".")) {
      return item;
    }
    return item.subList(0, item.get(last - 1).is("as") ? last - 1 : last);
  }

  private static List<String> words(List<Token> tokens) {
    return tokens.stream().map(Token::key).toList();
  }
}
