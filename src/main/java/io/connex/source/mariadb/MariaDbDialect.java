package io.connex.source.mariadb;

import io.connex.dialect.Dialect;
import io.connex.dialect.Estimates;
import io.connex.dialect.Formulas;
import io.connex.dialect.Functions;
import io.connex.dialect.NameCase;
import io.connex.dialect.Probe;
import io.connex.dialect.Pushdown;
import io.connex.dialect.SyntaxRule;
import io.connex.dialect.Transfer;
import io.connex.dialect.Types;
import io.connex.source.CatalogFacts;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.source.generic.Stoppable;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** MariaDB and MySQL. Nearly all that matters there depends on the session's settings. */
public class MariaDbDialect implements Dialect {
  @Override
  public Set<String> productNames() {
    return Set.of("MariaDB", "MySQL");
  }

  @Override
  public Dialect configuredFor(Probe database) throws SQLException {
    return new Configured(Server.of(database));
  }

  @Override
  public @Nullable String stateOf(SQLException error) {
    return switch (error.getErrorCode()) {
      // A lock not granted, KILL QUERY, and each product's limit on a statement's time.
      case 1205, 1317, 1969, 3024 -> "57014";
      // A privilege that the original may lack too, an alias that LOCK TABLES does not name, and
      // the privilege to explain a view.
      case 1142, 1143, 1100, 1345 -> "42501";
      default -> error.getSQLState();
    };
  }

  /** The dialect for one statement. */
  private static final class Configured extends MariaDbDialect implements Stoppable {
    private final Server server;
    private final ReferencedTables mentioned = new ReferencedTables();

    Configured(Server server) {
      this.server = server;
    }

    @Override
    public NameCase nameCase() {
      return NameCase.NONE;
    }

    @Override
    public Set<SyntaxRule> syntaxRules() {
      return server.syntaxRules();
    }

    @Override
    public Formulas formulas() {
      return new MariaDbFormulas(server);
    }

    @Override
    public Types types(Probe database) {
      return new MariaDbTypes(database, server, mentioned);
    }

    @Override
    public Functions functions(Probe database) {
      return new MariaDbFunctions(database, mentioned);
    }

    @Override
    public Transfer transfer(Probe database) {
      return new MariaDbTransfer(database, formulas(), server);
    }

    @Override
    public Estimates estimates(Probe database) {
      return new MariaDbEstimates(database, server);
    }

    @Override
    public Optional<Pushdown> pushdown() {
      return Optional.of(new MariaDbPushdown(server));
    }

    @Override
    public Optional<Snapshot> snapshot(Probe database) throws SQLException {
      mentioned.requireOneSnapshot(database);
      return ReadView.open(database, server);
    }

    /** Behind a load balancer, KILL QUERY could reach another server and hit a stranger. */
    @Override
    public Optional<TryScope> tryScope(SqlExecutor executor) {
      return server.mayHavePeers()
          ? Optional.empty()
          : Optional.of(new MariaDbTryScope(executor, server.mySqlDriver()));
    }

    @Override
    public CatalogFacts factsOf(
        Set<TableName> tables, Set<String> functions, Syntax syntax, SqlExecutor executor) {
      return MariaDbFacts.LISTING.read(
          tables, functions, MariaDbFunctions::isBuiltIn, syntax, executor);
    }

    /** One statement is consistent under any engine and isolation level, and has one NOW(). */
    @Override
    public boolean prefersOneStatement() {
      return true;
    }

    /** A longer packet costs the connection. The rest is room for the caller's parameters. */
    @Override
    public long longestStatement() {
      return server.maxPacket() - server.maxPacket() / 8;
    }
  }
}
