package io.connex.source.generic;

import static io.connex.source.generic.DialectGuard.ask;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.dialect.Dialect;
import io.connex.dialect.Pushdown;
import io.connex.source.Cancellation;
import io.connex.source.CatalogFacts;
import io.connex.source.Database;
import io.connex.source.Parameters;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;

/** One connection to a database that a {@link Dialect} describes. */
public final class GenericDatabase implements Database {
  private static final int MAX_ARMS = 50;

  private final Dialect product;
  private final RecentStatistics recent = new RecentStatistics();

  /** All attempts at one execution make their calls through one object. */
  private final Map<SqlExecutor, WidenedTypes> widened = new WeakHashMap<>();

  private Dialect configured;

  public GenericDatabase(Dialect product, Connection connection) {
    this.product = product;
    this.configured = configure(new SqlExecutor(connection, Parameters.NONE, new Cancellation()));
  }

  private Dialect configure(SqlExecutor executor) {
    return ask(() -> product.configuredFor(new BindingProbe(executor)));
  }

  @Override
  public Syntax syntax() {
    return new Syntax(configured.nameCase(), configured.syntaxRules());
  }

  @Override
  public Semantics semantics() {
    return DialectGuard.guarded(Semantics.class, configured.formulas());
  }

  @Override
  public Pushdown pushdown() {
    return configured
        .pushdown()
        .map(rules -> DialectGuard.guarded(Pushdown.class, rules))
        .orElseGet(Database.super::pushdown);
  }

  @Override
  public Session open(SqlExecutor executor) {
    Syntax assumed = syntax();
    configured = configure(executor);
    if (!syntax().equals(assumed)) {
      throw new Declined(Code.RETRY, "a setting has changed the syntax");
    }
    return new GenericSession(
        configured,
        executor,
        recent,
        widened.computeIfAbsent(executor, first -> new WidenedTypes()));
  }

  @Override
  public Optional<TryScope> tryScope(SqlExecutor executor) throws SQLException {
    return configured instanceof Stoppable dialect ? dialect.tryScope(executor) : Optional.empty();
  }

  @Override
  public CatalogFacts factsOf(Set<TableName> tables, Set<String> functions, SqlExecutor executor)
      throws SQLException {
    return configured instanceof Stoppable dialect
        ? dialect.factsOf(tables, functions, syntax(), executor)
        : Database.super.factsOf(tables, functions, executor);
  }

  /** Only the plainest SQL is known to work here. RTRIM gives a parameter its type. */
  @Override
  public SqlText lines(String label, List<String> lines) {
    List<SqlText> rows = new ArrayList<>();
    for (String line : lines) {
      rows.add(
          SqlText.of(
              "SELECT " + rows.size() + " AS cx_place, RTRIM(",
              new SqlText.Value(line),
              ") AS cx_line"));
    }
    return SqlText.of(
        "SELECT cx_line AS " + label + " FROM (",
        unionOf(rows),
        ") cx_lines ORDER BY cx_place ASC");
  }

  /** A long chain would exceed SQLite's limit on its length, and Trino's stack. */
  private static SqlText unionOf(List<SqlText> queries) {
    if (queries.size() <= MAX_ARMS) {
      return SqlText.join(" UNION ALL ", queries);
    }
    int half = queries.size() / 2;
    return SqlText.of(
        "SELECT * FROM (",
        unionOf(queries.subList(0, half)),
        ") cx_first UNION ALL SELECT * FROM (",
        unionOf(queries.subList(half, queries.size())),
        ") cx_rest");
  }
}
