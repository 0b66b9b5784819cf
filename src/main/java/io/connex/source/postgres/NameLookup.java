package io.connex.source.postgres;

import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.Set;

/** The SQL by which a query on the catalog finds what a statement mentions, as the parser would. */
final class NameLookup {
  /**
   * An array of the oids of the given tables, their partitions and children, and what the views
   * among them read. Each level is one row, and says so, or the planner's estimate would set off
   * its JIT compiler.
   */
  static final String RELATIONS =
      """
      ARRAY(WITH RECURSIVE levels(oids) AS (
          SELECT ARRAY(SELECT CAST(to_regclass(name) AS oid) FROM unnest(given.tables) name)
          UNION
          SELECT ARRAY(
            SELECT inhrelid FROM pg_catalog.pg_inherits WHERE inhparent = ANY (oids)
            UNION
            SELECT refobjid FROM pg_catalog.pg_depend
            WHERE classid = CAST('pg_catalog.pg_rewrite' AS regclass)
              AND refclassid = CAST('pg_catalog.pg_class' AS regclass) AND refobjid <> ALL (oids)
              AND objid = ANY (ARRAY(SELECT oid FROM pg_catalog.pg_rewrite WHERE ev_type = '1'
                AND ev_class = ANY (ARRAY(
                  SELECT oid FROM pg_catalog.pg_class WHERE oid = ANY (oids) AND relkind = 'v'))))
            ORDER BY 1)
          FROM (SELECT oids FROM levels LIMIT 1) previous WHERE oids <> '{}')
        SELECT unnest(oids) FROM levels)
      """;

  private NameLookup() {}

  /**
   * Starts a query with the one-row table {@code given}. It has the arrays of the mentions, and of
   * the {@code schemas} in which the statement can find anything: those on the search path, and
   * those that it names.
   */
  static SqlText given(ReferencedNames mentions) {
    return SqlText.of(
        """
        WITH given AS MATERIALIZED (SELECT *, ARRAY(SELECT oid FROM pg_catalog.pg_namespace
          WHERE nspname = ANY (current_schemas(TRUE) || names)) AS schemas FROM (SELECT CAST(""",
        SqlText.Value.texts(mentions.tables()),
        " AS text[]) AS tables, CAST(",
        SqlText.Value.texts(mentions.functions()),
        " AS name[]) AS functions, CAST(",
        SqlText.Value.texts(mentions.names()),
        " AS name[]) AS names) mentions) ");
  }

  /** The same where {@code given} needs only the array {@code tables}. */
  static SqlText given(Set<TableName> tables) {
    return SqlText.of(
        "WITH given AS MATERIALIZED (SELECT CAST(",
        SqlText.Value.texts(tables),
        " AS text[]) AS tables) ");
  }
}
