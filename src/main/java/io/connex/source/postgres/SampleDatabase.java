package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Estimates;
import io.connex.dialect.NameCase;
import io.connex.dialect.Pushdown;
import io.connex.dialect.SyntaxRule;
import io.connex.source.CatalogFacts;
import io.connex.source.Database;
import io.connex.source.Estimator;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.source.postgres.transport.SampleTransport;
import io.connex.vocabulary.CallSites;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Made-up tables under PostgreSQL's rules, on which a new JVM is warmed. It needs neither a server
 * nor a driver. Every table has the same columns. The table {@code parent} has one row for each
 * {@code id}, and any other has ten.
 */
public final class SampleDatabase implements Database, Catalog, Estimator {
  private static final int KEYS = 1000;
  private static final String PARENT = "parent";
  private static final List<String> COLUMNS = List.of("id", "quantity", "price", "label");

  @Override
  public Syntax syntax() {
    return new Syntax(
        NameCase.LOWER_ASCII, Set.of(SyntaxRule.GROUP_BY_ORDINAL, SyntaxRule.POSTGRES_KEYWORDS));
  }

  @Override
  public Semantics semantics() {
    return PostgresSemantics.INSTANCE;
  }

  @Override
  public Pushdown pushdown() {
    return new PostgresPushdown();
  }

  @Override
  public Session open(SqlExecutor executor) {
    throw runsNoSql();
  }

  @Override
  public SqlText lines(String label, List<String> lines) {
    throw runsNoSql();
  }

  private static Declined runsNoSql() {
    return new Declined("the sample database runs no SQL");
  }

  public Transport transport() {
    return new SampleTransport(fetch -> rowsOf(fetch.subject()), KEYS);
  }

  private static int rowsOf(String table) {
    return table.equals(PARENT) ? KEYS : 10 * KEYS;
  }

  public CatalogFacts.Table factsOf(TableName table) {
    return new CatalogFacts.Table(
        CatalogFacts.Effects.NONE,
        rowsOf(table.table()),
        Set.copyOf(COLUMNS),
        table.table().equals(PARENT) ? List.of(primaryKeyOf(table)) : List.of(),
        Set.of("id"),
        FactsQuery.RATES);
  }

  @Override
  public List<String> columnsOf(SqlText query) {
    return COLUMNS;
  }

  @Override
  public List<ColumnType> typesOf(List<SqlText> expressions, SqlText from) {
    return expressions.stream().map(expression -> typeOf(expression.toString())).toList();
  }

  private static ColumnType typeOf(String expression) {
    if (expression.contains("price")) {
      return ColumnType.of(Kind.DECIMAL, "numeric");
    }
    return expression.contains("label") ? ColumnType.of(Kind.TEXT, "text") : SqlTypes.INTEGER;
  }

  @Override
  public List<String> primaryKeyOf(TableName table) {
    return table.table().equals(PARENT) ? List.of("id") : List.of();
  }

  @Override
  public Map<String, FunctionKind> functions(ReferencedNames mentions, CallSites sites) {
    return Set.of("count", "sum", "avg", "min", "max").stream()
        .collect(Collectors.toMap(name -> name, name -> FunctionKind.AGGREGATE));
  }

  @Override
  public boolean anyVolatileView(ReferencedNames mentions) {
    return false;
  }

  @Override
  public double timeOf(SqlText query) {
    return 100 * KEYS * timePerJoinedRow();
  }

  @Override
  public Estimates.Query estimate(Fetch fetch) {
    int rows = rowsOf(fetch.subject());
    return new Estimates.Query(rows, rows * timePerJoinedRow());
  }

  @Override
  public TableStatistics statisticsOf(TableName table) {
    Estimates.Column column = new Estimates.Column(KEYS, 0, List.of(1.0 / KEYS));
    return new TableStatistics(
        rowsOf(table.table()),
        primaryKeyOf(table),
        COLUMNS.stream().collect(Collectors.toMap(name -> name, name -> column)));
  }

  @Override
  public double timePerJoinedRow() {
    return 100;
  }
}
