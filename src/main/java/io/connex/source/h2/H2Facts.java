package io.connex.source.h2;

import io.connex.source.CatalogFacts;
import io.connex.source.CommonFunctions;
import io.connex.source.FactsListing;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.util.Map;
import java.util.Set;

/** Reads {@link CatalogFacts} from H2's information schema. */
final class H2Facts {
  /** Views, linked tables, table engines, synonyms and triggers on SELECT may all run code. */
  private static final FactsListing LISTING =
      new FactsListing(
          """
          SELECT CASE WHEN TABLE_CLASS = 'org.h2.mvstore.db.MVTable' THEN 'TABLE' ELSE 'OPAQUE' END,
            TABLE_SCHEMA, TABLE_SCHEMA = CURRENT_SCHEMA, TABLE_NAME, '', '', ROW_COUNT_ESTIMATE
          FROM INFORMATION_SCHEMA.TABLES
          WHERE TABLE_NAME IN (?) AND UPPER(TABLE_SCHEMA) <> 'INFORMATION_SCHEMA'
          UNION ALL SELECT 'OPAQUE', '', FALSE, SYNONYM_NAME, '', '', 0
          FROM INFORMATION_SCHEMA.SYNONYMS WHERE SYNONYM_NAME IN (?)
          UNION ALL SELECT 'OPAQUE', '', FALSE, EVENT_OBJECT_TABLE, '', '', 0
          FROM INFORMATION_SCHEMA.TRIGGERS
          WHERE EVENT_OBJECT_TABLE IN (?) AND EVENT_MANIPULATION = 'SELECT'
          UNION ALL SELECT 'COLUMN', TABLE_SCHEMA, TABLE_SCHEMA = CURRENT_SCHEMA, TABLE_NAME, '',
            COLUMN_NAME, 0
          FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_NAME IN (?)
          UNION ALL SELECT 'KEY', TABLE_SCHEMA, TABLE_SCHEMA = CURRENT_SCHEMA, TABLE_NAME,
            INDEX_NAME, COLUMN_NAME, 0
          FROM INFORMATION_SCHEMA.INDEX_COLUMNS WHERE TABLE_NAME IN (?) AND IS_UNIQUE
          UNION ALL SELECT 'INDEXED', TABLE_SCHEMA, TABLE_SCHEMA = CURRENT_SCHEMA, TABLE_NAME, '',
            COLUMN_NAME, 0
          FROM INFORMATION_SCHEMA.INDEX_COLUMNS WHERE TABLE_NAME IN (?) AND ORDINAL_POSITION = 1""",
          new CatalogFacts.Rates(1e6, 80, 60, 30));

  private H2Facts() {}

  static CatalogFacts read(
      Set<TableName> tables, Set<String> functions, Syntax syntax, SqlExecutor executor) {
    Map<String, FunctionKind> kinds = new H2Functions(executor).kindsOf(functions);
    CatalogFacts facts =
        LISTING.read(
            tables,
            functions,
            name ->
                kinds.containsKey(name)
                    ? kinds.get(name) == FunctionKind.AGGREGATE
                    : CommonFunctions.has(name),
            syntax,
            executor);
    return new CatalogFacts(
        facts.tables(),
        facts.doubtfulFunctions(),
        Set.of(H2Session.ASSIGNMENT),
        facts.roundTripNanos());
  }
}
