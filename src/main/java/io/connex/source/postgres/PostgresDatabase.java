package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.dialect.NameCase;
import io.connex.dialect.Pushdown;
import io.connex.dialect.SyntaxRule;
import io.connex.source.CatalogFacts;
import io.connex.source.Database;
import io.connex.source.MetadataCache;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.postgresql.core.BaseConnection;
import org.postgresql.jdbc.PgArray;
import org.postgresql.jdbc.PreferQueryMode;

/** One connection to PostgreSQL. */
final class PostgresDatabase implements Database {
  private static final Syntax STANDARD =
      new Syntax(
          NameCase.LOWER_ASCII,
          Set.of(
              SyntaxRule.GROUP_BY_ORDINAL,
              SyntaxRule.POSTGRES_KEYWORDS,
              SyntaxRule.TYPED_PARAMETERS));
  private static final Syntax WITH_BACKSLASHES =
      new Syntax(
          NameCase.LOWER_ASCII,
          Set.of(
              SyntaxRule.GROUP_BY_ORDINAL,
              SyntaxRule.POSTGRES_KEYWORDS,
              SyntaxRule.TYPED_PARAMETERS,
              SyntaxRule.BACKSLASH_ESCAPES));

  private final BaseConnection driver;
  private final NamedStatements namedStatements;
  private final RoundTripTime roundTrip = new RoundTripTime();

  PostgresDatabase(Connection connection) throws SQLException {
    this.driver = connection.unwrap(BaseConnection.class);
    this.namedStatements = new NamedStatements(driver);
  }

  @Override
  public Syntax syntax() {
    return driver.getStandardConformingStrings() ? STANDARD : WITH_BACKSLASHES;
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
  public Session open(SqlExecutor executor) throws SQLException {
    return open(executor, new MetadataCache());
  }

  @Override
  public Session open(SqlExecutor executor, MetadataCache metadata) throws SQLException {
    if (driver.getPreferQueryMode() == PreferQueryMode.SIMPLE) {
      throw new Declined("a query cannot be described under preferQueryMode=simple; use extended");
    }
    return new PostgresSession(
        driver, executor, namedStatements.areSafe(executor), metadata, roundTrip);
  }

  @Override
  public long roundTripNanos() {
    return roundTrip.nanos();
  }

  @Override
  public SqlText lines(String label, List<String> lines) {
    return SqlText.of(
        "SELECT unnest(CAST(",
        SqlText.Value.texts(lines),
        " AS text[])) AS " + SqlText.quote(label));
  }

  @Override
  public Array copyOf(Array array) throws SQLException {
    if (!(array instanceof PgArray own)) {
      return array;
    }
    int type = driver.getTypeInfo().getPGArrayType(own.getBaseTypeName());
    return own.isBinary()
        ? new PgArray(driver, type, own.toBytes())
        : new PgArray(driver, type, own.toString());
  }

  @Override
  public SqlExecutor oneShot(SqlExecutor executor) {
    return executor.with(
        new SqlExecutor.DriverQuirks() {
          @Override
          public void avoidCaching(PreparedStatement statement) throws SQLException {
            NamedStatements.avoidFor(statement);
          }
        });
  }

  @Override
  public Optional<TryScope> tryScope(SqlExecutor executor) throws SQLException {
    return driver.getPreferQueryMode() == PreferQueryMode.SIMPLE
        ? Optional.empty()
        : PostgresTryScope.of(driver, executor);
  }

  @Override
  public CatalogFacts factsOf(Set<TableName> tables, Set<String> functions, SqlExecutor executor)
      throws SQLException {
    return FactsQuery.read(driver, executor, tables, functions);
  }
}
