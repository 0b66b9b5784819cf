package io.connex.source.trino;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Probe;
import io.connex.dialect.Types;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Trino's types by their names. It has no collations and no primary keys. */
final class TrinoTypes extends Types {
  static final String NAN = "Trino does not compare NaN as it does other numbers";

  private static final Pattern ONE_TABLE = Pattern.compile("(?s) FROM (.*) (cx\\d+)");

  /** Each description costs a query, so none is asked for twice. */
  private final Map<String, ResultSetMetaData> described = new HashMap<>();

  private final DecimalMode decimals;

  TrinoTypes(Probe database, DecimalMode decimals) {
    super(database);
    this.decimals = decimals;
  }

  @Override
  protected <T> T describe(String query, Probe.Reader<ResultSetMetaData, T> columns)
      throws SQLException {
    ResultSetMetaData known = described.get(query);
    if (known == null) {
      // This driver's descriptions outlive their statements.
      known = super.describe(query, description -> description);
      described.put(query, known);
    }
    return columns.read(known);
  }

  /** A table's own columns were described when their names were asked for. */
  @Override
  public List<ColumnType> typesOf(List<String> expressions, String from) throws SQLException {
    Map<String, ColumnType> columns = new HashMap<>();
    Matcher table = ONE_TABLE.matcher(from);
    ResultSetMetaData all =
        table.matches() ? described.get("SELECT * FROM " + table.group(1)) : null;
    for (int column = 1; all != null && column <= all.getColumnCount(); column++) {
      columns.put(
          table.group(2) + "." + SqlText.quote(all.getColumnLabel(column)), typeOf(all, column));
    }
    return columns.keySet().containsAll(expressions)
        ? expressions.stream().map(columns::get).toList()
        : super.typesOf(expressions, from);
  }

  @Override
  public ColumnType typeOf(ResultSetMetaData columns, int column) throws SQLException {
    ColumnType type = named(columns.getColumnTypeName(column));
    boolean rounded = type.kind() == Kind.DECIMAL && sizeOf(type) > decimals.placesKept;
    return rounded ? ColumnType.of(Kind.OTHER, type.name()) : type;
  }

  static ColumnType named(String name) {
    Kind kind =
        switch (familyOf(name)) {
          case "tinyint", "smallint", "integer", "bigint" -> Kind.INTEGER;
          case "decimal" -> Kind.DECIMAL;
          case "real", "double" -> Kind.FLOAT;
          case "boolean" -> Kind.BOOLEAN;
          case "varchar" -> Kind.TEXT;
          case "char", "uuid", "date", "time", "timestamp", "timestamp with time zone" ->
              Kind.PRINTED;
          default -> Kind.OTHER;
        };
    return ColumnType.of(kind, name);
  }

  /** A type's name without its length, precision and scale. */
  static String familyOf(String name) {
    return name.replaceFirst("\\([\\d, ]+\\)", "");
  }

  static boolean hasZone(ColumnType type) {
    return type.name().endsWith("with time zone");
  }

  /** The last number in a type's name: a length, the digits of a second, or a scale. */
  static int sizeOf(ColumnType type) {
    return Integer.parseInt(type.name().replaceAll(".*[(, ](\\d+)\\).*", "$1"));
  }
}
