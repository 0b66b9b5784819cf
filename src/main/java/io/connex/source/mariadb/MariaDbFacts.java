package io.connex.source.mariadb;

import io.connex.source.CatalogFacts;
import io.connex.source.FactsListing;

/** The query for {@link CatalogFacts} on MariaDB and MySQL. */
final class MariaDbFacts {
  /**
   * A view has no engine, and other engines may read a sequence, a file or another server. The
   * LIMIT overrides sql_select_limit.
   */
  static final FactsListing LISTING =
      new FactsListing(
          """
          SELECT 'TABLE', table_schema, table_schema = DATABASE(), table_name, '', '', table_rows
          FROM information_schema.tables
          WHERE table_schema IN (DATABASE(), ?) AND table_name IN (?)
          UNION ALL SELECT 'OPAQUE', '', FALSE, table_name, '', '', 0
          FROM information_schema.tables
          WHERE table_name IN (?) AND (table_schema IN (DATABASE(), ?) OR table_schema NOT IN
              ('information_schema', 'performance_schema', 'mysql', 'sys'))
            AND COALESCE(engine, '') NOT IN ('InnoDB', 'MyISAM', 'Aria', 'MEMORY')
          UNION ALL SELECT 'COLUMN', table_schema, table_schema = DATABASE(), table_name, '',
            column_name, 0
          FROM information_schema.columns
          WHERE table_schema IN (DATABASE(), ?) AND table_name IN (?)
          UNION ALL SELECT 'KEY', table_schema, table_schema = DATABASE(), table_name, index_name,
            column_name, 0
          FROM information_schema.statistics
          WHERE table_schema IN (DATABASE(), ?) AND table_name IN (?) AND non_unique = 0
          UNION ALL SELECT 'INDEXED', table_schema, table_schema = DATABASE(), table_name, '',
            column_name, 0
          FROM information_schema.statistics
          WHERE table_schema IN (DATABASE(), ?) AND table_name IN (?) AND seq_in_index = 1
          LIMIT 1000000""",
          new CatalogFacts.Rates(5e6, 140, 100, 40));

  private MariaDbFacts() {}
}
