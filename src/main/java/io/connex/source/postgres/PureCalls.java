package io.connex.source.postgres;

/**
 * The allow-list of functions that read nothing but their arguments and the settings in a version's
 * context, as SQL. A user's IMMUTABLE is not enough: the database never checks it, records it for
 * every aggregate, and does not hold default arguments to it.
 */
final class PureCalls {
  /** Some overloads of these are only STABLE, because of a setting that is in the context. */
  private static final String READ_ONLY_SETTINGS =
      """
      'date_trunc', 'date_part', 'extract', 'to_char', 'to_date', 'to_timestamp', 'to_number',
      'timezone', 'date', 'time', 'timestamp', 'timestamptz', 'numeric', 'text', 'concat',
      'concat_ws', 'format', 'length'""";

  /** The nodes of a stored expression that read nothing, apart from the function that they name. */
  private static final String NODES =
      "QUERY|FROMEXPR|TARGETENTRY|CONST|PARAM|COERCETODOMAINVALUE|RELABELTYPE|NULLTEST|BOOLEANTEST"
          + "|CASEWHEN|(?:FUNC|OP|DISTINCT|NULLIF|SCALARARRAYOP|BOOL|CASE|CASETEST|COALESCE|MINMAX"
          + "|ARRAY|ARRAYCOERCE|COLLATE)EXPR";

  private PureCalls() {}

  /**
   * Whether the row {@code p} of pg_proc is on the list: a built-in function, an extension's, an
   * aggregate made of built-in ones, or one whose parsed body calls only those.
   */
  static String function(int serverVersion) {
    String body = serverVersion >= 14 ? "p.prosqlbody" : "CAST(NULL AS text)";
    return """
        CASE WHEN p.oid < 16384 THEN p.provolatile = 'i' OR p.proname IN (%s)
        ELSE p.provolatile = 'i' AND %s AND (SELECT
          (in_extension OR (p.prokind = 'a' OR %s IS NOT NULL)
            AND 16384 > ALL (CAST(p.proargtypes AS oid[]) || p.prorettype))
          AND NOT EXISTS (SELECT FROM pg_catalog.pg_proc part
            WHERE part.oid = ANY (CAST((SELECT ARRAY[aggtransfn, aggfinalfn, aggcombinefn, aggserialfn,
                aggdeserialfn, aggmtransfn, aggminvtransfn, aggmfinalfn]
              FROM pg_catalog.pg_aggregate WHERE aggfnoid = p.oid) AS oid[]))
            AND (part.provolatile <> 'i' OR part.oid >= 16384 AND NOT in_extension))
          FROM (SELECT count(*) > 0 AS in_extension FROM pg_catalog.pg_depend
            WHERE classid = p.tableoid AND objid = p.oid AND deptype = 'e') membership) END
        """
        .formatted(READ_ONLY_SETTINGS, tree("concat(p.proargdefaults, " + body + ")"), body);
  }

  /** Whether the text of a stored expression has only listed nodes and immutable built-in calls. */
  static String tree(String text) {
    return """
        NOT EXISTS (SELECT FROM regexp_matches(%s, '[{](?!(?:%s) )|:(?:op)?funcid ([0-9]+)', 'g') m
          WHERE (SELECT oid < 16384 AND provolatile = 'i' FROM pg_catalog.pg_proc
            WHERE oid = CAST(m[1] AS oid)) IS NOT TRUE)
        """
        .formatted(text, NODES);
  }
}
