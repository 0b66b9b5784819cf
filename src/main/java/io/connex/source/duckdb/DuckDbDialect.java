package io.connex.source.duckdb;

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
import io.connex.source.CommonFunctions;
import io.connex.source.ProductVersion;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.source.generic.Stoppable;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** DuckDB, through its own JDBC driver. */
public final class DuckDbDialect implements Dialect, Stoppable {
  /** The driver holds the engine, and tells no version of its own. */
  private static final String OLDEST = "1.1.3";

  private final DuckDbFormulas formulas;

  private final boolean streams;

  public DuckDbDialect() {
    this(new DuckDbFormulas(false), false);
  }

  private DuckDbDialect(DuckDbFormulas formulas, boolean streams) {
    this.formulas = formulas;
    this.streams = streams;
  }

  @Override
  public Set<String> productNames() {
    return Set.of("DuckDB");
  }

  /**
   * Any error aborts a transaction, and there are no savepoints, so Connex could not try something
   * in the caller's and then fall back.
   */
  @Override
  public Dialect configuredFor(Probe database) throws SQLException {
    ProductVersion release =
        new ProductVersion(
            "DuckDB", database.connection().getMetaData().getDatabaseProductVersion());
    release.require(OLDEST);
    ConnectionState state =
        database.connection().getAutoCommit() ? ConnectionState.of(database) : null;
    if (state == null || state.inTransaction()) {
      throw new UnsupportedOperationException(
          "DuckDB has no savepoints to guard a transaction; use auto-commit");
    }
    if (!state.order().toUpperCase(Locale.ROOT).startsWith("ASC")) {
      throw new UnsupportedOperationException(
          "DuckDB's default_order is descending; reset it, and write DESC");
    }
    return new DuckDbDialect(
        new DuckDbFormulas(release.isAtLeast("1.4") && !release.isAtLeast("2")), state.streams());
  }

  /** A streamed result outlives its execution: it would look quick, and a late interrupt end it. */
  @Override
  public Optional<TryScope> tryScope(SqlExecutor executor) throws SQLException {
    return !streams && executor.connection().getAutoCommit()
        ? Optional.of(new DuckDbTryScope(executor))
        : Optional.empty();
  }

  /** Listing the functions takes longer than many a query, so the common ones go without. */
  @Override
  public CatalogFacts factsOf(
      Set<TableName> tables, Set<String> functions, Syntax syntax, SqlExecutor executor) {
    return DuckDbFacts.LISTING.read(tables, functions, CommonFunctions::has, syntax, executor);
  }

  /** The driver gives no SQLState, but each message starts with the kind of its error. */
  @Override
  public @Nullable String stateOf(SQLException error) {
    return switch (String.valueOf(error.getMessage()).replaceFirst("(?s) Error: .*", "")) {
      case "Out of Range" -> "22003";
      case "Conversion", "Invalid Input", "Divide by Zero" -> "22000";
      case "INTERRUPT" -> "57014";
      default -> error.getSQLState();
    };
  }

  @Override
  public NameCase nameCase() {
    return NameCase.NONE;
  }

  @Override
  public Set<SyntaxRule> syntaxRules() {
    return EnumSet.of(
        SyntaxRule.CASE_BLIND_NAMES,
        SyntaxRule.GROUP_BY_ORDINAL,
        SyntaxRule.POSTGRES_KEYWORDS,
        SyntaxRule.ALIASES_HIDE_COLUMNS,
        SyntaxRule.CHOICES_ROUND);
  }

  @Override
  public Formulas formulas() {
    return formulas;
  }

  @Override
  public Optional<Pushdown> pushdown() {
    return Optional.of(new DuckDbPushdown());
  }

  @Override
  public Types types(Probe database) {
    return new DuckDbTypes(database);
  }

  @Override
  public Functions functions(Probe database) {
    return new DuckDbFunctions(database);
  }

  @Override
  public Transfer transfer(Probe database) {
    return new DuckDbTransfer(database, formulas());
  }

  @Override
  public Estimates estimates(Probe database) {
    return new DuckDbEstimates(database);
  }

  @Override
  public Optional<Snapshot> snapshot(Probe database) throws SQLException {
    database.command("BEGIN TRANSACTION READ ONLY");
    return Optional.of(() -> database.command("ROLLBACK"));
  }
}
