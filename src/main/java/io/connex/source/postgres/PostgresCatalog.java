package io.connex.source.postgres;

import io.connex.dialect.ColumnType;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.CallSites;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Asks PostgreSQL's own parser about columns and types, so that search paths, temporary tables,
 * views and domains all resolve as they do for the user.
 */
final class PostgresCatalog implements Catalog {

  /** Built-in functions leave no trace in pg_depend, so the stored query tree is searched. */
  private static final String VOLATILE_VIEWS =
      """
      SELECT 1 FROM given,
        LATERAL (SELECT ev_action FROM pg_catalog.pg_rewrite WHERE ev_class = ANY (ARRAY(
          SELECT oid FROM pg_catalog.pg_class WHERE relkind = 'v' AND oid = ANY (%s))) OFFSET 0) r,
        regexp_matches(CAST(r.ev_action AS text), ':(?:op)?funcid ([0-9]+)|TABLESAMPLECLAUSE', 'g') m
      WHERE m[1] IS NULL OR (SELECT provolatile FROM pg_catalog.pg_proc WHERE oid = CAST(m[1] AS oid)) = 'v'
      LIMIT 1"""
          .formatted(NameLookup.RELATIONS);

  private final SqlExecutor executor;

  PostgresCatalog(SqlExecutor executor) {
    this.executor = executor;
  }

  @Override
  public List<String> columnsOf(SqlText query) {
    return executor.labelsOf(query);
  }

  @Override
  public List<ColumnType> typesOf(List<SqlText> expressions, SqlText from) {
    return new PostgresTypes(executor).of(expressions, from);
  }

  /** A key does not hold across the tables that inherit from its own. */
  @Override
  public List<String> primaryKeyOf(TableName table) {
    return executor.list(
        SqlText.of(
            """
            SELECT a.attname FROM pg_catalog.pg_constraint c
            JOIN pg_catalog.pg_attribute a ON a.attrelid = c.conrelid AND a.attnum = ANY (c.conkey)
            JOIN pg_catalog.pg_index i ON i.indexrelid = c.conindid AND i.indisvalid
            JOIN pg_catalog.pg_class t ON t.oid = c.conrelid
              AND (t.relkind = 'p' OR NOT t.relhassubclass)
            WHERE c.contype = 'p' AND NOT c.condeferrable AND c.conrelid = to_regclass(""",
            new SqlText.Value(table.toString()),
            ") ORDER BY a.attnum"),
        row -> row.getString(1));
  }

  @Override
  public boolean isStored(TableName table) {
    return executor.exists(
        SqlText.of(
            "SELECT 1 FROM pg_catalog.pg_class WHERE relkind IN ('r', 'p', 'm') AND oid = to_regclass(",
            new SqlText.Value(table.toString()),
            ")"));
  }

  @Override
  public Map<String, FunctionKind> functions(ReferencedNames mentions, CallSites sites) {
    return Overloads.kindsOf(mentions, sites, executor);
  }

  @Override
  public boolean anyVolatileView(ReferencedNames mentions) {
    return executor.exists(SqlText.of(NameLookup.given(mentions), VOLATILE_VIEWS));
  }

  @Override
  public Optional<String> objection(ReferencedNames mentions, Set<String> commonTables) {
    if (mentions.functions().contains("pg_typeof")) {
      return Optional.of("the statement calls pg_typeof, and a domain comes back as its base type");
    }
    String transforms = "SELECT 1 WHERE current_setting('transform_null_equals') = 'on'";
    return mentions.names().contains("null") && executor.exists(SqlText.of(transforms))
        ? Optional.of("the statement has NULL while transform_null_equals is on")
        : Optional.empty();
  }
}
