package io.connex.shell.editor;

import io.connex.shell.run.Schema;
import io.connex.shell.run.Schema.Table;
import io.connex.shell.script.Token;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Completes SQL at the cursor of a statement: tables, the columns of those it names, keywords. */
final class SqlCompleter {
  private static final Set<String> BEFORE_TABLES =
      Set.of("from", "join", "into", "update", "table");
  private static final Set<String> AFTER_TABLES =
      Set.of("select", "where", "on", "using", "by", "set", "having", "(");

  /** Before FROM is typed, any table's columns may be meant, but each costs a round trip. */
  private static final int MAX_TABLES_SEARCHED = 50;

  private final Schema schema;
  private final List<Token> tokens;

  SqlCompleter(Schema schema, List<Token> tokens) {
    this.schema = schema;
    this.tokens = tokens;
  }

  /** The candidates are not yet filtered by what is typed. */
  List<String> candidates(Word word) throws SQLException {
    List<Token> before = tokens.stream().filter(token -> token.end() <= word.start()).toList();
    int last = before.size() - 1;
    if (last >= 1 && before.get(last).is(".")) {
      String qualifier = before.get(last - 1).name();
      Table table = tablesByAlias().get(qualifier.toLowerCase(Locale.ROOT));
      table = table == null ? schema.find(null, before.get(last - 1)) : table;
      return table == null ? tables(qualifier) : columns(List.of(table));
    }
    if (expectsTable(last + 1)) {
      return tables("");
    }
    List<String> candidates = new ArrayList<>();
    if (last >= 0 && !before.get(last).is(";")) {
      Map<String, Table> named = tablesByAlias();
      candidates.addAll(
          columns(
              named.isEmpty()
                  ? schema.tables().stream().limit(MAX_TABLES_SEARCHED).toList()
                  : List.copyOf(named.values())));
    }
    if (candidates.isEmpty() || !word.word().isEmpty()) {
      candidates.addAll(keywords(word));
    }
    return candidates;
  }

  /** In the case that the word was begun in. */
  static List<String> keywords(Word word) {
    boolean lower = word.word().chars().anyMatch(Character::isLowerCase);
    return Keywords.ALL.stream().map(key -> lower ? key : key.toUpperCase(Locale.ROOT)).toList();
  }

  /** Those of one schema; or all, and the schemas too if there are several. */
  List<String> tables(String inSchema) throws SQLException {
    List<String> names = new ArrayList<>();
    boolean several = schema.tables().stream().map(Table::schema).distinct().count() > 1;
    for (Table table : schema.tables()) {
      if (inSchema.isEmpty() || table.schema().equalsIgnoreCase(inSchema)) {
        names.add(schema.spell(table.name()));
      }
      if (inSchema.isEmpty() && several) {
        names.add(schema.spell(table.schema()) + ".");
      }
    }
    return names;
  }

  private List<String> columns(List<Table> tables) throws SQLException {
    List<String> names = new ArrayList<>();
    for (Table table : tables) {
      for (Schema.Field field : schema.fieldsOf(table)) {
        names.add(schema.spell(field.name()));
      }
    }
    return names;
  }

  /** Whether the token at a position follows FROM or the like, or a comma in that clause. */
  private boolean expectsTable(int position) {
    boolean afterComma = position > 0 && tokens.get(position - 1).is(",");
    for (int at = position - 1; at >= 0; at--) {
      String word = tokens.get(at).key();
      if (BEFORE_TABLES.contains(word) || AFTER_TABLES.contains(word) || !afterComma) {
        return BEFORE_TABLES.contains(word);
      }
    }
    return false;
  }

  private Map<String, Table> tablesByAlias() throws SQLException {
    Map<String, Table> named = new HashMap<>();
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.get(at).isName() && expectsTable(at)) {
        int name = is(at + 1, ".") && at + 2 < tokens.size() ? at + 2 : at;
        Table table = schema.find(name > at ? tokens.get(at) : null, tokens.get(name));
        int alias = name + (is(name + 1, "as") ? 2 : 1);
        boolean aliased =
            alias < tokens.size()
                && tokens.get(alias).isName()
                && !Keywords.ALL.contains(tokens.get(alias).key());
        if (table != null) {
          named.put(tokens.get(aliased ? alias : name).name().toLowerCase(Locale.ROOT), table);
        }
      }
    }
    return named;
  }

  private boolean is(int at, String word) {
    return at < tokens.size() && tokens.get(at).is(word);
  }
}
