package io.connex.it.generator;

import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.sf.jsqlparser.parser.CCJSqlParserConstants;

/**
 * The keywords, of a database and of JSqlParser, that the database accepts as names without quotes.
 * It is asked about each word as that is drawn.
 */
public final class Vocabulary {
  /** Words that mean something to a parser in the very places where a name can stand. */
  private static final List<String> TROUBLESOME =
      List.of(
          ("year month day hour minute second current number uuid unknown date time timestamp"
                  + " interval end offset fetch window over filter rows range first last nulls"
                  + " values value with recursive left full natural only lateral array any user"
                  + " between like exists row grouping rollup by asc qualify partition zone count"
                  + " sum text key cast escape for next top within precision both binary")
              .split(" "));

  private static final List<String> KEYWORD_QUERIES =
      List.of(
          "SELECT word FROM pg_get_keywords()",
          "SELECT keyword_name FROM duckdb_keywords()",
          "SELECT word FROM information_schema.keywords");

  private static final String AS_COLUMN =
      "SELECT %1$s - 1 + COALESCE(%1$s, 0) - 6 FROM (SELECT 7 AS %1$s) t WHERE %1$s = t.%1$s GROUP BY %1$s";
  private static final String AS_TABLE =
      "WITH %1$s AS (SELECT 7 AS x) SELECT (SELECT %1$s.y FROM (SELECT 7 AS y) %1$s JOIN (SELECT 1 AS z) t ON TRUE)"
          + " FROM %1$s JOIN %1$s t ON %1$s.x = t.x";

  private final Connection database;
  private final List<String> keywords;
  private final boolean foldsUp;
  private final Map<String, Boolean> accepted = new HashMap<>();

  /** Takes a plain connection in auto-commit. */
  public Vocabulary(Connection database) throws SQLException {
    this.database = database;
    this.foldsUp = database.getMetaData().storesUpperCaseIdentifiers();
    Set<String> all = new TreeSet<>(List.of(database.getMetaData().getSQLKeywords().split(",")));
    KEYWORD_QUERIES.forEach(query -> all.addAll(firstColumn(query)));
    Stream.of(CCJSqlParserConstants.class.getFields())
        .map(Field::getName)
        .filter(name -> name.startsWith("K_"))
        .forEach(name -> all.add(name.substring(2)));
    this.keywords =
        all.stream()
            .map(word -> word.strip().toLowerCase(Locale.ROOT))
            .filter(word -> word.matches("[a-z_]{2,}"))
            // Before JOIN these start a join on some databases, so Connex declines them as aliases.
            .filter(word -> !word.matches("anti|semi|asof|positional"))
            .distinct()
            .toList();
  }

  /** So many different words for columns and labels. */
  List<String> columnWords(Dice dice, int count) {
    return draw(dice, count, AS_COLUMN);
  }

  /** So many different words for tables and their aliases. */
  List<String> tableWords(Dice dice, int count) {
    return draw(dice, count, AS_TABLE);
  }

  boolean foldsUp() {
    return foldsUp;
  }

  private List<String> draw(Dice dice, int count, String probe) {
    List<String> words = new ArrayList<>();
    for (int draws = 0; words.size() < count; draws++) {
      if (draws > 100 * count) {
        throw new AssertionError("The database accepts too few keywords as names: " + words);
      }
      String word = dice.pick(dice.chance(45) ? TROUBLESOME : keywords);
      if (!words.contains(word)
          && accepted.computeIfAbsent(
              probe.formatted(word), query -> firstColumn(query).equals(List.of("7")))) {
        words.add(word);
      }
    }
    return words;
  }

  /** Empty if the database rejects the query. */
  private List<String> firstColumn(String query) {
    try (Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(String.valueOf(rows.getString(1)));
      }
      return values;
    } catch (SQLException rejected) {
      return List.of();
    }
  }
}
