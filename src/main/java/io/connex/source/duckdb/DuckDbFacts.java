package io.connex.source.duckdb;

import io.connex.source.CatalogFacts;
import io.connex.source.FactsListing;

/** The query for {@link CatalogFacts} on DuckDB, whose joins make no use of indexes. */
final class DuckDbFacts {
  static final FactsListing LISTING =
      new FactsListing(
          """
          SELECT kind, schema_name,
            database_name IN (current_database(), 'temp') AND schema_name = current_schema(),
            table_name, key_name, column_name, size
          FROM (
            SELECT 'TABLE' AS kind, database_name, schema_name, table_name, '' AS key_name,
              '' AS column_name, estimated_size AS size
            FROM duckdb_tables()
            UNION ALL SELECT 'OPAQUE', database_name, schema_name, view_name, '', '', 0
            FROM duckdb_views() WHERE NOT internal
            UNION ALL SELECT 'COLUMN', database_name, schema_name, table_name, '', column_name, 0
            FROM duckdb_columns() WHERE NOT internal
            UNION ALL SELECT 'KEY', database_name, schema_name, table_name, constraint_text,
              unnest(constraint_column_names), 0
            FROM duckdb_constraints() WHERE constraint_type IN ('PRIMARY KEY', 'UNIQUE'))
          WHERE table_name COLLATE NOCASE IN (?)""",
          new CatalogFacts.Rates(15e6, 5, 20, 25));

  private DuckDbFacts() {}
}
