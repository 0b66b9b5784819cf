package io.connex.it.generator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts a schema's {@link Names} into a finished query, and drops some of the qualifiers that it can
 * do without.
 */
final class Renaming {
  private static final Pattern TABLE_USE =
      Pattern.compile("(?:FROM|JOIN|,|\\() ?(t\\d+)(?:_view)?\\b(?!\\.)(?: (a\\d+))?");
  private static final Pattern NAME =
      Pattern.compile("'[^']*'|\\b([at]\\d+)\\.(\\w+)|\\b(t\\d+(?:_view)?|[acw]\\d+)\\b");

  private final Names names;
  private final boolean unqualifies;
  private final List<String> aliases;
  private final List<String> labels;
  private final Map<String, String> given = new HashMap<>();
  private final Map<String, String> tableOfAlias = new HashMap<>();

  /** The name of each column of each table that the query reads, once for each time. */
  private final List<String> columns = new ArrayList<>();

  private Renaming(Draft draft, String sql, boolean groupsByLabel) {

    this.names = draft.schema.names();
    this.unqualifies = draft.tries(Construct.UNQUALIFIED_NAMES, 70);
    for (MatchResult use : TABLE_USE.matcher(sql).results().toList()) {
      String table = use.group(1);
      tableOfAlias.put(use.group(2) == null ? table : use.group(2), table);
      draft.schema.table(table).columns().stream()
          .map(column -> names.ofColumn(table, column.name()))
          .forEach(columns::add);
    }
    this.aliases = draft.dice.some(names.aliases().size(), names.aliases());
    this.labels = draft.dice.some(names.labels().size(), names.labels());
    if (groupsByLabel) {
      labels.removeAll(columns);
    }
  }

  /** In GROUP BY a column would capture a label of its name, so then no label gets one. */
  static String apply(Draft draft, String sql, boolean groupsByLabel) {
    if (draft.schema.names().arePlain()) {
      return sql;
    }
    draft.use(Construct.KEYWORDS_AS_NAMES);
    Renaming renaming = new Renaming(draft, sql, groupsByLabel);
    return NAME.matcher(sql).replaceAll(name -> Matcher.quoteReplacement(renaming.rename(name)));
  }

  private String rename(MatchResult name) {
    if (name.group(1) == null) {
      return name.group(3) == null ? name.group() : wordFor(name.group(3));
    }
    String table = tableOfAlias.get(name.group(1));
    if (table == null) {
      return wordFor(name.group(1)) + "." + wordFor(name.group(2));
    }
    String column = names.ofColumn(table, name.group(2));
    boolean unique = Collections.frequency(columns, column) == 1 && !labels.contains(column);
    return unqualifies && unique ? column : wordFor(name.group(1)) + "." + column;
  }

  private String wordFor(String name) {
    if (name.startsWith("t")) {
      return names.ofTable(name);
    }
    if (name.startsWith("c")) {
      int position = Integer.parseInt(name.substring(1)) - 1;
      return position < labels.size() ? labels.get(position) : name;
    }
    return given.computeIfAbsent(name, same -> aliases.isEmpty() ? same : aliases.remove(0));
  }
}
