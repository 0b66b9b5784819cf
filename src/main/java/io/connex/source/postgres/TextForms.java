package io.connex.source.postgres;

import io.connex.dialect.ColumnType;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.function.Supplier;

/** Finds the types whose values come back unchanged from a cast to text and another from it. */
final class TextForms {
  /**
   * Base types and their arrays must, or no dump could be restored. Left out are those whose text
   * loses the grouping of operators or depends on the catalog, and those with a cast that the user
   * wrote in another language than C. Without extra digits, floating-point numbers are rounded.
   */
  private static final String QUERY =
      """
      SELECT FROM given, pg_catalog.pg_type t, LATERAL (SELECT * FROM pg_catalog.pg_type
        WHERE oid = CASE WHEN t.typcategory = 'A' THEN t.typelem ELSE t.oid END OFFSET 0) e
      WHERE t.oid = to_regtype(given.name)
        AND (e.typtype IN ('b', 'e') OR e.oid < 16384 AND e.typtype IN ('r', 'm'))
        AND NOT (e.oid < 16384 AND e.typname ~ '^(reg|pg_|xml|tsquery|gtsvector|jsonpath|aclitem)')
        AND CAST(current_setting('extra_float_digits') AS integer) > 0
        AND NOT EXISTS (SELECT FROM pg_catalog.pg_cast WHERE oid >= 16384
          AND t.oid IN (castsource, casttarget) AND 25 IN (castsource, casttarget)
          AND (SELECT prolang FROM pg_catalog.pg_proc WHERE oid = castfunc) > 13)""";

  private TextForms() {}

  static Supplier<Boolean> isExact(ColumnType type, CatalogQueries queries) {
    SqlText query =
        SqlText.of(
            "WITH given AS (SELECT CAST(",
            new SqlText.Value(type.name()),
            " AS text) AS name) ",
            QUERY);
    Supplier<List<Boolean>> rows = queries.list(query, row -> true);
    return () -> !rows.get().isEmpty();
  }
}
