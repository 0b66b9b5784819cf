package io.connex.source;

import io.connex.source.CatalogFacts.Effects;
import io.connex.source.CatalogFacts.Rates;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Reads {@link CatalogFacts} from one query on a database's catalog. A session's catalog would take
 * several round trips and a sample for each table, ahead of a statement that may be quick.
 *
 * @param query gives the columns of {@link Fact}. Each {@code ?} stands for a list of all parts of
 *     the tables' names.
 */
public record FactsListing(String query, Rates rates) {

  private enum Kind {
    /** A table, with its rows. */
    TABLE,
    /** A view or another source that may run code. It counts in any schema. */
    OPAQUE,
    COLUMN,
    /** A column of a unique index. */
    KEY,
    /** A column that leads an index. */
    INDEXED
  }

  private record Fact(
      Kind kind,
      String schema,
      boolean inCurrentSchema,
      String table,
      String index,
      String column,
      double rows) {

    static Fact of(ResultSet row) throws SQLException {
      return new Fact(
          Kind.valueOf(row.getString(1)),
          row.getString(2),
          row.getBoolean(3),
          row.getString(4),
          row.getString(5),
          String.valueOf(row.getString(6)),
          row.getDouble(7));
    }

    boolean isAbout(TableName name, Syntax syntax) {
      List<String> parts = name.parts();
      boolean inSchema =
          parts.size() == 1
              ? inCurrentSchema
              : syntax.sameTable(parts.get(parts.size() - 2), schema);
      return (inSchema || kind == Kind.OPAQUE) && syntax.sameTable(name.table(), table);
    }
  }

  /** Every function is doubtful that is not known to be pure, since a user may create it. */
  public CatalogFacts read(
      Set<TableName> tables,
      Set<String> functions,
      Predicate<String> isPure,
      Syntax syntax,
      SqlExecutor executor) {
    List<Fact> facts = tables.isEmpty() ? List.of() : executor.list(queryFor(tables), Fact::of);
    Map<TableName, CatalogFacts.Table> found = new HashMap<>();
    for (TableName name : tables) {
      List<Fact> own = facts.stream().filter(fact -> fact.isAbout(name, syntax)).toList();
      if (!own.isEmpty()) {
        found.put(name, tableOf(own));
      }
    }
    return new CatalogFacts(
        found,
        functions.stream().filter(isPure.negate()).collect(Collectors.toSet()),
        Set.of(),
        roundTrip(executor));
  }

  /** The listing's own time is mostly the server's. */
  private static double roundTrip(SqlExecutor executor) {
    long start = System.nanoTime();
    executor.list(SqlText.of("SELECT 1"), row -> row.getInt(1));
    return (double) (System.nanoTime() - start);
  }

  private SqlText queryFor(Set<TableName> tables) {
    List<SqlText> names =
        tables.stream()
            .flatMap(table -> table.parts().stream())
            .distinct()
            .map(name -> SqlText.of(new SqlText.Value(name)))
            .toList();
    String[] parts = query.split("\\?", -1);
    SqlText text = SqlText.of(parts[0]);
    for (int part = 1; part < parts.length; part++) {
      text = SqlText.of(text, SqlText.join(", ", names), parts[part]);
    }
    return text;
  }

  private CatalogFacts.Table tableOf(List<Fact> facts) {
    Map<String, List<String>> keys = new HashMap<>();
    double rows = 0;
    boolean opaque = false;
    for (Fact fact : facts) {
      rows = Math.max(rows, fact.rows());
      opaque |= fact.kind() == Kind.OPAQUE;
      if (fact.kind() == Kind.KEY) {
        keys.computeIfAbsent(fact.index(), index -> new ArrayList<>()).add(fact.column());
      }
    }
    return new CatalogFacts.Table(
        opaque ? Effects.UNKNOWN : Effects.NONE,
        rows,
        columnsOf(Kind.COLUMN, facts),
        List.copyOf(keys.values()),
        columnsOf(Kind.INDEXED, facts),
        rates);
  }

  private static Set<String> columnsOf(Kind kind, List<Fact> facts) {
    return facts.stream()
        .filter(fact -> fact.kind() == kind)
        .map(Fact::column)
        .collect(Collectors.toSet());
  }
}
