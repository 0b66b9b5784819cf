package io.connex.shell.run;

import static io.connex.shell.run.Schema.text;

import io.connex.shell.console.ShellException;
import io.connex.shell.format.Rows;
import io.connex.shell.run.Schema.Field;
import io.connex.shell.run.Schema.Table;
import io.connex.shell.script.Token;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tables that {@code \d} and {@code \dt} print. */
final class Descriptions {
  private final Link link;

  @FunctionalInterface
  private interface Lookup {
    ResultSet run() throws SQLException;
  }

  @FunctionalInterface
  private interface Note {
    String at(ResultSet row) throws SQLException;
  }

  Descriptions(Link link) {
    this.link = link;
    link.schema().forget();
  }

  /** The pattern may have a schema, {@code *} and {@code ?}. */
  Rows tables(String pattern, boolean viewsToo) throws SQLException {
    String regex =
        Pattern.quote(pattern.replaceAll("[\"`]", ""))
            .replace("*", "\\E.*\\Q")
            .replace("?", "\\E.\\Q");
    Pattern wanted = Pattern.compile(pattern.isEmpty() ? "(?s).*" : "(?iu)" + regex);
    List<List<@Nullable String>> rows = new ArrayList<>();
    for (Table table : link.schema().tables()) {
      String name = (pattern.contains(".") ? table.schema() + "." : "") + table.name();
      if (wanted.matcher(name).matches() && (viewsToo || !table.kind().endsWith("view"))) {
        rows.add(row(table.schema(), table.name(), table.kind()));
      }
    }
    return Rows.of(List.of("schema", "name", "kind"), rows);
  }

  Rows columns(String written) throws SQLException, ShellException {
    List<Token> parts = link.tokens(written).stream().filter(Token::isName).toList();
    int last = parts.size() - 1;
    Table table =
        last < 0
            ? null
            : link.schema().find(last > 0 ? parts.get(last - 1) : null, parts.get(last));
    if (table == null) {
      throw new ShellException("there is no table or view " + written + "; \\d lists them");
    }
    Map<String, Set<String>> keys = keysOf(table);
    List<List<@Nullable String>> rows = new ArrayList<>();
    for (Field field : link.schema().fieldsOf(table)) {
      rows.add(
          row(
              field.name(),
              field.type(),
              field.nullable() ? "" : "not null",
              field.defaultValue(),
              String.join(", ", keys.getOrDefault(field.name(), Set.of()))));
    }
    return Rows.of(List.of("column", "type", "nullable", "default", "keys and indexes"), rows);
  }

  private Map<String, Set<String>> keysOf(Table table) throws SQLException {
    DatabaseMetaData metadata = link.connection.getMetaData();
    String catalog = table.catalog();
    String schema = table.schemaOrNull();
    Map<String, Set<String>> keys = new HashMap<>();
    collect(
        keys,
        () -> metadata.getPrimaryKeys(catalog, schema, table.name()),
        "COLUMN_NAME",
        row -> "primary key");
    collect(
        keys,
        () -> metadata.getImportedKeys(catalog, schema, table.name()),
        "FKCOLUMN_NAME",
        row -> "references " + text(row, "PKTABLE_NAME") + "(" + text(row, "PKCOLUMN_NAME") + ")");
    collect(
        keys,
        () -> metadata.getIndexInfo(catalog, schema, table.name(), false, true),
        "COLUMN_NAME",
        row -> (row.getBoolean("NON_UNIQUE") ? "index " : "unique ") + text(row, "INDEX_NAME"));
    return keys;
  }

  private static void collect(
      Map<String, Set<String>> notes, Lookup lookup, String column, Note note) throws SQLException {
    try (ResultSet rows = lookup.run()) {
      while (rows.next()) {
        notes.computeIfAbsent(text(rows, column), name -> new LinkedHashSet<>()).add(note.at(rows));
      }
    } catch (SQLFeatureNotSupportedException noSuchThing) {
      // Trino has no indexes, for one.
    }
  }

  private static List<@Nullable String> row(String... cells) {
    return new ArrayList<@Nullable String>(List.of(cells));
  }
}
