package io.connex.source.h2;

import io.connex.catalog.CallSites;
import io.connex.catalog.Catalog;
import io.connex.catalog.FunctionKind;
import io.connex.catalog.Mentions;
import io.connex.catalog.SqlText;
import io.connex.catalog.SqlTypes;
import io.connex.catalog.TableName;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.source.Calls;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Asks H2 to describe queries, and reads its information schema. */
final class H2Catalog implements Catalog {

  private final Calls calls;
  private final H2Settings settings;

  H2Catalog(Calls calls, H2Settings settings) {
    this.calls = calls;
    this.settings = settings;
  }

  @Override
  public List<String> columnsOf(SqlText query) {
    return calls.labelsOf(query);
  }

  @Override
  public List<ColumnType> typesOf(List<SqlText> expressions, SqlText from) {
    return calls.describe(
        SqlText.of(
            "SELECT ",
            SqlText.join(", ", expressions),
            from.pieces().isEmpty() ? "" : " FROM ",
            from),
        metadata -> {
          List<ColumnType> types = new ArrayList<>();
          for (int column = 1; column <= expressions.size(); column++) {
            types.add(typeOf(metadata, column));
          }
          return types;
        });
  }

  private ColumnType typeOf(ResultSetMetaData metadata, int column) throws SQLException {
    String name = metadata.getColumnTypeName(column);
    int precision = metadata.getPrecision(column);
    int scale = metadata.getScale(column);
    return switch (name) {
      case "TINYINT", "SMALLINT", "INTEGER", "BIGINT" -> ColumnType.of(Kind.INTEGER, name);
      case "NUMERIC", "DECIMAL" ->
          ColumnType.of(Kind.DECIMAL, name + "(" + precision + ", " + scale + ")");
      case "DECFLOAT" -> ColumnType.of(Kind.DECIMAL, name + "(" + precision + ")");
      case "REAL", "DOUBLE PRECISION" -> ColumnType.of(Kind.FLOAT, name);
      case "BOOLEAN" -> SqlTypes.BOOLEAN;
      case "CHARACTER VARYING" -> new ColumnType(Kind.TEXT, name, "", !settings.collated());
      case "VARCHAR_IGNORECASE" -> new ColumnType(Kind.TEXT, name, "", false);
      case "CHARACTER" ->
          new ColumnType(
              Kind.TEXT, name + "(" + precision + ")", "", !settings.collated(), Variant.PADDED);
      case "UUID" -> SqlTypes.printed(Variant.UUID, name);
      case "DATE" -> SqlTypes.printed(Variant.DATE, name);
      case "TIME" -> SqlTypes.printed(Variant.TIME, "TIME(9)");
      case "TIMESTAMP" -> SqlTypes.printed(Variant.TIMESTAMP, "TIMESTAMP(9)");
      case "TIMESTAMP WITH TIME ZONE" ->
          SqlTypes.printed(Variant.TIMESTAMP_WITH_ZONE, "TIMESTAMP(9) WITH TIME ZONE");
      default -> ColumnType.of(name.startsWith("ENUM(") ? Kind.PRINTED : Kind.OTHER, name);
    };
  }

  @Override
  public List<String> primaryKeyOf(TableName table) {
    List<String> parts = table.parts();
    return Calls.unchecked(
        () -> {
          String schema =
              parts.size() > 1 ? parts.get(parts.size() - 2) : calls.connection().getSchema();
          List<String> columns = new ArrayList<>();
          try (ResultSet keys =
              calls.connection().getMetaData().getPrimaryKeys(null, schema, table.table())) {
            while (keys.next()) {
              columns.add(keys.getString("COLUMN_NAME"));
            }
          }
          return columns;
        });
  }

  @Override
  public Map<String, FunctionKind> functions(Mentions mentions, CallSites sites) {
    return new H2Functions(calls).kindsOf(mentions.functions());
  }

  /** H2 looks for a real table first, and only then for one of the WITH clause. */
  @Override
  public List<String> unhideableTables() {
    return calls.list(
        SqlText.of(
            "SELECT TABLE_NAME FROM INFORMATION_SCHEMA.TABLES WHERE UPPER(TABLE_SCHEMA) <> 'INFORMATION_SCHEMA'"
                + " UNION ALL SELECT SYNONYM_NAME FROM INFORMATION_SCHEMA.SYNONYMS"),
        row -> row.getString(1));
  }

  @Override
  public Optional<String> objection(Mentions mentions, Set<String> commonTables) {
    return !commonTables.isEmpty() && unhideableTables().stream().anyMatch(commonTables::contains)
        ? Optional.of("a WITH table has the name of a real one")
        : Optional.empty();
  }

  @Override
  public boolean anyVolatileView(Mentions mentions) {
    return new H2Functions(calls).anyVolatileView(mentions.bareTables());
  }
}
