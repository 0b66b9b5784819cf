package io.connex.shell.run;

import io.connex.shell.script.Token;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The user's tables and their columns, remembered until the next statement runs. */
public final class Schema {
  private static final Set<String> SYSTEM_SCHEMAS = Set.of("information_schema", "pg_catalog");

  /**
   * A table or view.
   *
   * @param schema empty in a database that has none
   */
  public record Table(@Nullable String catalog, String schema, String name, String kind) {
    boolean isTheUsers() {
      return !kind.startsWith("system")
          && !SYSTEM_SCHEMAS.contains(schema.toLowerCase(Locale.ROOT));
    }

    @Nullable String schemaOrNull() {
      return schema.isEmpty() ? null : schema;
    }
  }

  /** A column of one. */
  public record Field(String name, String type, boolean nullable, String defaultValue) {}

  private final Connection connection;
  private final Map<Table, List<Field>> fields = new HashMap<>();
  private @Nullable List<Table> allTables;

  Schema(Connection connection) {
    this.connection = connection;
  }

  void forget() {
    allTables = null;
    fields.clear();
  }

  public List<Table> tables() throws SQLException {
    return allTables().stream().filter(Table::isTheUsers).toList();
  }

  private List<Table> allTables() throws SQLException {
    if (allTables == null) {
      List<Table> found = new ArrayList<>();
      String catalog = connection.getCatalog();
      try (ResultSet rows = connection.getMetaData().getTables(catalog, null, "%", null)) {
        while (rows.next()) {
          String schema = text(rows, "TABLE_SCHEM");
          String kind = text(rows, "TABLE_TYPE").toLowerCase(Locale.ROOT).replace("base ", "");
          if (kind.matches(".*(table|view|temporary)")) {
            found.add(new Table(catalog, schema, text(rows, "TABLE_NAME"), kind));
          }
        }
      }
      found.sort(Comparator.comparing(Table::schema).thenComparing(Table::name));
      allTables = found;
    }
    return allTables;
  }

  /**
   * The table that a name is likeliest to mean: the one that SQL would read, or else one like it.
   */
  public @Nullable Table find(@Nullable Token schema, Token name) throws SQLException {
    String current = connection.getSchema();
    String stored = asStored(name);
    boolean exact = name.kind() == Token.Kind.QUOTED_NAME && foldsNames();
    return allTables().stream()
        .filter(
            table -> exact ? table.name().equals(stored) : table.name().equalsIgnoreCase(stored))
        .filter(table -> schema == null || table.schema().equalsIgnoreCase(schema.name()))
        .min(
            Comparator.comparing((Table table) -> !table.schema().equals(current))
                .thenComparing(table -> !table.isTheUsers())
                .thenComparing(table -> !table.name().equals(stored)))
        .orElse(null);
  }

  private String asStored(Token name) throws SQLException {
    if (name.kind() == Token.Kind.QUOTED_NAME || !foldsNames()) {
      return name.name();
    }
    return connection.getMetaData().storesUpperCaseIdentifiers()
        ? name.text().toUpperCase(Locale.ROOT)
        : name.key();
  }

  /** Whether a name has one case without quotes, and keeps its own within them. */
  private boolean foldsNames() throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    return metadata.supportsMixedCaseQuotedIdentifiers()
        && (metadata.storesUpperCaseIdentifiers() || metadata.storesLowerCaseIdentifiers());
  }

  public List<Field> fieldsOf(Table table) throws SQLException {
    List<Field> found = fields.get(table);
    if (found == null) {
      found = new ArrayList<>();
      try (ResultSet rows =
          connection
              .getMetaData()
              .getColumns(table.catalog(), table.schemaOrNull(), table.name(), "%")) {
        while (rows.next()) {
          // The names are taken as patterns, in which an underscore matches anything.
          if (text(rows, "TABLE_NAME").equals(table.name())
              && text(rows, "TABLE_SCHEM").equals(table.schema())) {
            boolean nullable = rows.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls;
            found.add(
                new Field(
                    text(rows, "COLUMN_NAME"), typeAt(rows), nullable, text(rows, "COLUMN_DEF")));
          }
        }
      }
      fields.put(table, found);
    }
    return found;
  }

  /** A name as one would type it: in lower case if that means the same, else in quotes. */
  public String spell(String name) throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    String lower = name.toLowerCase(Locale.ROOT);
    if (name.matches("[\\p{L}_][\\p{L}\\d_]*")) {
      if (metadata.storesUpperCaseIdentifiers()) {
        if (name.equals(name.toUpperCase(Locale.ROOT))) {
          return lower;
        }
      } else if (name.equals(lower) || !metadata.storesLowerCaseIdentifiers()) {
        return name;
      }
    }
    String quote = metadata.getIdentifierQuoteString();
    return quote + name.replace(quote, quote + quote) + quote;
  }

  private static String typeAt(ResultSet column) throws SQLException {
    String name = text(column, "TYPE_NAME").toLowerCase(Locale.ROOT);
    int size = column.getInt("COLUMN_SIZE");
    int type = column.getInt("DATA_TYPE");
    boolean scaled = (type == Types.NUMERIC || type == Types.DECIMAL) && !name.contains("(");
    // Drivers give an unbounded type a huge size.
    if (size <= 0 || size >= 100_000 || !(scaled || name.matches(".*char[a-z ]*"))) {
      return name;
    }
    return name + "(" + size + (scaled ? "," + column.getInt("DECIMAL_DIGITS") : "") + ")";
  }

  static String text(ResultSet row, String column) throws SQLException {
    return Objects.requireNonNullElse(row.getString(column), "");
  }
}
