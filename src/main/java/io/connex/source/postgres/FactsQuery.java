package io.connex.source.postgres;

import io.connex.source.CatalogFacts;
import io.connex.source.CatalogFacts.Effects;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.TableName;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.BaseStatement;
import org.postgresql.core.QueryExecutor;
import org.postgresql.core.TransactionState;
import org.postgresql.jdbc.AutoSave;

/**
 * Reads {@link CatalogFacts} in one round trip, which takes no lock on the tables and begins no
 * transaction. It stands before a new JVM's first statement, so it uses few classes.
 */
final class FactsQuery {

  /**
   * The search path may change, so a table has the effects of all its namesakes. A view has those
   * of any table (1259) that some view's rule (2618) reads. The languages 12 and 13 are internal
   * and C, whose functions nobody redefines in passing. An aggregate is always recorded as
   * immutable.
   */
  private static final String QUERY =
      """
      SELECT relname, nspname, pg_table_is_visible(c.oid),
        (SELECT max(CASE WHEN relrowsecurity OR relkind = 'f' THEN 2 WHEN relkind <> 'v' THEN 0
          WHEN EXISTS (SELECT FROM pg_catalog.pg_depend WHERE refclassid = 1259 AND classid = 2618
            AND refobjid = ANY (ARRAY(SELECT polrelid FROM pg_catalog.pg_policy
              UNION ALL SELECT ftrelid FROM pg_catalog.pg_foreign_table))) THEN 2
          ELSE 1 END) FROM pg_catalog.pg_class WHERE relname = c.relname),
        greatest(reltuples, CASE WHEN relhassubclass THEN (SELECT sum((SELECT reltuples
          FROM pg_catalog.pg_class WHERE oid = inhrelid)) FROM pg_catalog.pg_inherits
          WHERE inhparent = c.oid) END),
        array_to_string(ARRAY(SELECT attname FROM pg_catalog.pg_attribute
          WHERE attrelid = c.oid AND attnum > 0 ORDER BY attnum), chr(10)),
        array_to_string(ARRAY(SELECT concat(indisunique AND indpred IS NULL, ' ', indkey)
          FROM pg_catalog.pg_index WHERE indrelid = c.oid AND indisvalid), ',')
      FROM pg_catalog.pg_class c,
        LATERAL (SELECT nspname FROM pg_catalog.pg_namespace WHERE oid = relnamespace OFFSET 0) n
      WHERE relname = ANY (CAST(? AS name[]))
        AND (nspname = ANY (CAST(? AS name[])) OR pg_table_is_visible(c.oid));
      SELECT proname, FALSE FROM pg_catalog.pg_proc p WHERE proname = ANY (CAST(? AS name[]))
        AND (provolatile = 'v' OR oid >= 16384 AND (prolang > 13 OR (SELECT 'v' IN (
            SELECT provolatile FROM pg_catalog.pg_proc WHERE oid IN (aggtransfn, aggfinalfn))
          FROM pg_catalog.pg_aggregate WHERE aggfnoid = p.oid)))
      UNION ALL SELECT proname, TRUE FROM pg_catalog.pg_proc WHERE oid >= 16384 AND provolatile = 'v'
        AND (SELECT typtype FROM pg_catalog.pg_type WHERE oid = proargtypes[0]) IN ('c', 'p')
      UNION ALL SELECT oprname, TRUE FROM pg_catalog.pg_operator WHERE oid >= 16384
        AND (SELECT provolatile FROM pg_catalog.pg_proc WHERE oid = oprcode) = 'v'""";

  /** Before and after the query, this tells the server's part of the time from the network's. */
  private static final String CLOCK = "SELECT date_part('epoch', pg_catalog.clock_timestamp())";

  static final CatalogFacts.Rates RATES = new CatalogFacts.Rates(0, 75, 110, 30);

  /** A new backend takes milliseconds over its first statement, which is no part of the network. */
  private static final String FIRST_MESSAGE = "SELECT date_part('epoch', pg_catalog.now())";

  private FactsQuery() {}

  static CatalogFacts read(
      BaseConnection driver, SqlExecutor executor, Set<TableName> tables, Set<String> functions)
      throws SQLException {
    boolean underWay = driver.getTransactionState() == TransactionState.OPEN;
    String timed = (underWay ? CLOCK : FIRST_MESSAGE) + "; " + QUERY + "; " + CLOCK;
    String sql = underWay ? "SAVEPOINT connex; " + timed + "; RELEASE SAVEPOINT connex" : timed;
    AutoSave autosave = driver.getAutosave();
    driver.setAutosave(AutoSave.NEVER);
    try (PreparedStatement statement = executor.connection().prepareStatement(sql)) {
      NamedStatements.avoidFor(statement);
      statement.setFetchSize(0);
      List<String> names = new ArrayList<>();
      for (TableName table : tables) {
        names.addAll(table.parts());
      }
      statement.setObject(1, arrayOf(names), Types.OTHER);
      statement.setObject(2, arrayOf(names), Types.OTHER);
      statement.setObject(3, arrayOf(functions), Types.OTHER);
      BaseStatement own = statement.unwrap(BaseStatement.class);
      long start = System.nanoTime();
      executor
          .cancellation()
          .during(
              driver::cancelQuery, () -> own.executeWithFlags(QueryExecutor.QUERY_SUPPRESS_BEGIN));
      long elapsed = System.nanoTime() - start;
      double began = clockIn(underWay ? next(statement) : statement.getResultSet());
      Map<TableName, CatalogFacts.Table> found = tablesIn(next(statement), tables);
      Set<String> doubtful = new HashSet<>();
      Set<String> hidden = new HashSet<>();
      for (ResultSet calls = next(statement); calls.next(); ) {
        (calls.getBoolean(2) ? hidden : doubtful).add(calls.getString(1));
      }
      double inServer = clockIn(next(statement)) - began;
      return new CatalogFacts(found, doubtful, hidden, Math.max(0, (double) elapsed - inServer));
    } catch (SQLException failure) {
      // A cancel or a time-out is the caller's error, and aborts as its would: not under autosave.
      boolean aborted = underWay && driver.getTransactionState() == TransactionState.FAILED;
      if (aborted && (autosave == AutoSave.ALWAYS || !PostgresSession.isInterruption(failure))) {
        undo(new PostgresTryScope(driver, executor, true), failure);
      }
      throw failure;
    } finally {
      driver.setAutosave(autosave);
    }
  }

  /** The savepoint is missing if the error hit SAVEPOINT itself. */
  private static void undo(PostgresTryScope scope, SQLException failure) {
    try {
      scope.undo();
    } catch (SQLException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }

  private static String arrayOf(Collection<String> names) {
    StringJoiner array = new StringJoiner("\",\"", "{\"", "\"}").setEmptyValue("{}");
    for (String name : names) {
      array.add(name.replace("\\", "\\\\").replace("\"", "\\\""));
    }
    return array.toString();
  }

  private static Map<TableName, CatalogFacts.Table> tablesIn(ResultSet rows, Set<TableName> wanted)
      throws SQLException {
    Map<TableName, CatalogFacts.Table> found = new HashMap<>();
    while (rows.next()) {
      for (TableName name : wanted) {
        List<String> parts = name.parts();
        boolean inSchema =
            parts.size() == 1
                ? rows.getBoolean(3)
                : parts.get(parts.size() - 2).equals(rows.getString(2));
        if (inSchema && name.table().equals(rows.getString(1))) {
          found.put(name, tableAt(rows));
        }
      }
    }
    return found;
  }

  private static CatalogFacts.Table tableAt(ResultSet row) throws SQLException {
    List<String> columns = List.of(row.getString(6).split("\n", -1));
    List<List<String>> keys = new ArrayList<>();
    Set<String> indexed = new HashSet<>();
    for (String index : row.getString(7).split(",", -1)) {
      String[] words = index.split(" ", -1);
      List<String> key = new ArrayList<>();
      for (int i = 1; i < words.length; i++) {
        // An expression has the number 0.
        int number = Integer.parseInt(words[i]);
        key.add(number > 0 ? columns.get(number - 1) : "");
      }
      if (!key.isEmpty()) {
        indexed.add(key.get(0));
      }
      if (words[0].equals("t")) {
        keys.add(key);
      }
    }
    return new CatalogFacts.Table(
        List.of(Effects.NONE, Effects.DOUBTFUL, Effects.UNKNOWN).get(row.getInt(4)),
        Math.max(0, row.getDouble(5)),
        new HashSet<>(columns),
        keys,
        indexed,
        RATES);
  }

  private static ResultSet next(PreparedStatement statement) throws SQLException {
    statement.getMoreResults();
    return statement.getResultSet();
  }

  private static double clockIn(ResultSet row) throws SQLException {
    row.next();
    return row.getDouble(1) * 1e9;
  }
}
