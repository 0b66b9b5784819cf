package io.connex.source.postgres;

import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Finds the unique indexes that tell apart all the rows of a table, as a query reads them. */
final class UniqueKeys {
  /** What the answer rests on besides the table {@code t} and its columns, for its version. */
  static final String VERSIONS =
      """
      (SELECT string_agg(concat_ws(':', indexrelid, xmin, xmax), ',' ORDER BY indexrelid)
        FROM pg_catalog.pg_index WHERE indrelid = t.oid AND indisunique),
      (SELECT string_agg(concat_ws(':', oid, xmin, xmax), ',' ORDER BY oid)
        FROM pg_catalog.pg_constraint WHERE conrelid = t.oid AND contype IN ('p', 'f', 'n'))""";

  /**
   * The index must compare as its columns do. An old snapshot may still see one that is dropped,
   * and its xmax shows that. From version 18 on, NOT NULL can be NOT VALID.
   */
  private static final String QUERY =
      """
      SELECT name, key.columns
      FROM given, unnest(given.tables) name,
        LATERAL (SELECT * FROM pg_catalog.pg_class WHERE oid = to_regclass(name) OFFSET 0) t,
        LATERAL (SELECT * FROM pg_catalog.pg_index WHERE indrelid = t.oid AND xmax = '0'
          AND indisunique AND indisvalid AND indimmediate AND NOT indisexclusion
          AND indpred IS NULL AND indexprs IS NULL OFFSET 0) i,
        LATERAL (SELECT array_agg(CAST(attname AS text) ORDER BY attnum) AS columns,
            bool_and(attnotnull AND a.xmax = '0' AND attcollation = indcollation[place]
              AND (SELECT opcdefault FROM pg_catalog.pg_opclass WHERE oid = indclass[place])
              AND NOT EXISTS (SELECT FROM pg_catalog.pg_constraint WHERE conrelid = t.oid
                AND contype = 'n' AND NOT convalidated AND attnum = ANY (conkey) OFFSET 0)) AS sound
          FROM unnest(ARRAY(SELECT generate_series(0, indnkeyatts - 1))) place,
            LATERAL (SELECT xmax, * FROM pg_catalog.pg_attribute
              WHERE attrelid = t.oid AND attnum = indkey[place] OFFSET 0) a) key
      WHERE key.sound AND NOT t.relrowsecurity AND (t.relkind = 'p' OR NOT t.relhassubclass)
      ORDER BY indisprimary DESC, indexrelid""";

  /** A key of the table whose name as SQL is given. */
  record Key(String table, List<String> columns) {}

  private UniqueKeys() {}

  static Supplier<List<Key>> of(Set<TableName> tables, CatalogQueries queries) {
    return queries.list(
        SqlText.of(NameLookup.given(tables), QUERY),
        row -> new Key(row.getString(1), List.of((String[]) row.getArray(2).getArray())));
  }
}
