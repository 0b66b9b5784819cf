package io.connex.source.h2;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.CallSites;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import io.connex.vocabulary.TableName;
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

  private final SqlExecutor executor;
  private final H2Settings settings;

  H2Catalog(SqlExecutor executor, H2Settings settings) {
    this.executor = executor;
    this.settings = settings;
  }

  @Override
  public List<String> columnsOf(SqlText query) {
    return executor.labelsOf(query);
  }

  @Override
  public List<ColumnType> typesOf(List<SqlText> expressions, SqlText from) {
    return executor.describe(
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
  public List<List<String>> uniqueKeysOf(TableName table) {
    List<String> key = primaryKeyOf(table);
    return key.isEmpty() ? List.of() : List.of(key);
  }

  @Override
  public List<String> primaryKeyOf(TableName table) {
    List<String> parts = table.parts();
    return SqlExecutor.unchecked(
        () -> {
          String schema =
              parts.size() > 1 ? parts.get(parts.size() - 2) : executor.connection().getSchema();
          List<String> columns = new ArrayList<>();
          try (ResultSet keys =
              executor.connection().getMetaData().getPrimaryKeys(null, schema, table.table())) {
            while (keys.next()) {
              columns.add(keys.getString("COLUMN_NAME"));
            }
          }
          return columns;
        });
  }

  @Override
  public Map<String, FunctionKind> functions(ReferencedNames mentions, CallSites sites) {
    return new H2Functions(executor).kindsOf(mentions.functions());
  }

  /** H2 looks for a real table first, and only then for one of the WITH clause. */
  @Override
  public List<String> unhideableTables() {
    return executor.list(
        SqlText.of(
            "SELECT TABLE_NAME FROM INFORMATION_SCHEMA.TABLES WHERE UPPER(TABLE_SCHEMA) <> 'INFORMATION_SCHEMA'"
                + " UNION ALL SELECT SYNONYM_NAME FROM INFORMATION_SCHEMA.SYNONYMS"),
        row -> row.getString(1));
  }

  @Override
  public Optional<String> objection(ReferencedNames mentions, Set<String> commonTables) {
    return !commonTables.isEmpty() && unhideableTables().stream().anyMatch(commonTables::contains)
        ? Optional.of("a WITH table has the name of a real one")
        : Optional.empty();
  }

  @Override
  public boolean anyVolatileView(ReferencedNames mentions) {
    return new H2Functions(executor).anyVolatileView(mentions.bareTables());
  }
}
