package io.connex.shell.run;

import io.connex.shell.script.Token;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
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

  private static final String SCHEMA_ON_PATH =
      """
      SELECT n.nspname FROM pg_catalog.pg_class c
      JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
      WHERE c.relname = ? AND pg_catalog.pg_table_is_visible(c.oid)""";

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
  private final boolean isPostgres;
  private final Map<Table, List<Field>> fields = new HashMap<>();
  private @Nullable List<Table> allTables;

  Schema(Connection connection, boolean isPostgres) {
    this.connection = connection;
    this.isPostgres = isPostgres;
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
      allTables = tablesIn(connection.getCatalog());
    }
    return allTables;
  }

  private List<Table> tablesIn(@Nullable String catalog) throws SQLException {
    List<Table> found = new ArrayList<>();
    try (ResultSet rows = connection.getMetaData().getTables(catalog, null, "%", null)) {
      while (rows.next()) {
        String kind = text(rows, "TABLE_TYPE").toLowerCase(Locale.ROOT).replace("base ", "");
        if (kind.matches(".*(table|view|temporary)")) {
          found.add(new Table(catalog, text(rows, "TABLE_SCHEM"), text(rows, "TABLE_NAME"), kind));
        }
      }
    }
    found.sort(Comparator.comparing(Table::schema).thenComparing(Table::name));
    return found;
  }

  /**
   * The table that a name is likeliest to mean: the one that SQL would read, or else one like it.
   */
  public @Nullable Table find(@Nullable Token qualifier, Token name) throws SQLException {
    String stored = asStored(name);
    String home = qualifier == null ? schemaOf(stored) : asStored(qualifier);
    boolean exact = name.kind() == Token.Kind.QUOTED_NAME && foldsNames();
    return tablesUnder(qualifier).stream()
        .filter(
            table -> exact ? table.name().equals(stored) : table.name().equalsIgnoreCase(stored))
        .min(
            Comparator.comparing((Table table) -> !table.schema().equals(home))
                .thenComparing(table -> !table.isTheUsers())
                .thenComparing(table -> !table.name().equals(stored)))
        .orElse(null);
  }

  /** Where there are no schemas, a qualifier names a database. */
  private List<Table> tablesUnder(@Nullable Token qualifier) throws SQLException {
    if (qualifier == null) {
      return allTables();
    }
    return connection.getMetaData().supportsSchemasInDataManipulation()
        ? allTables().stream()
            .filter(table -> table.schema().equalsIgnoreCase(qualifier.name()))
            .toList()
        : tablesIn(qualifier.name());
  }

  /** JDBC tells only the first schema of PostgreSQL's search path. */
  private @Nullable String schemaOf(String table) throws SQLException {
    if (!isPostgres) {
      return connection.getSchema();
    }
    try (PreparedStatement lookup = connection.prepareStatement(SCHEMA_ON_PATH)) {
      lookup.setString(1, table);
      try (ResultSet row = lookup.executeQuery()) {
        return row.next() ? row.getString(1) : null;
      }
    }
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
