package io.connex.source.sqlite;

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
import java.sql.SQLException;
import java.sql.Statement;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** SQLite, through the Xerial driver. */
public final class SqliteDialect implements Dialect {
  /** The first with IS NOT DISTINCT FROM, FULL JOIN and the JSON operators. */
  private static final int OLDEST_MINOR_VERSION = 39;

  /** The wait for a lock has run out, and the original statement would wait again. */
  private static final int BUSY = 5;

  @Override
  public Set<String> productNames() {
    return Set.of("SQLite");
  }

  @Override
  public Dialect configuredFor(Probe database) throws SQLException {
    if (database.connection().getMetaData().getDatabaseMinorVersion() < OLDEST_MINOR_VERSION) {
      throw new UnsupportedOperationException("SQLite is older than version 3.39");
    }
    // Preparing a statement does not notice another connection's DDL, but running one does.
    for (String schema : Schemas.of(database).values()) {
      database.rows("SELECT 1 FROM " + schema + ".sqlite_schema LIMIT 1", row -> row.getInt(1));
    }
    return this;
  }

  /** The driver gives no SQLState, only SQLite's own code and words. */
  @Override
  public @Nullable String stateOf(SQLException error) {
    if (error.getErrorCode() == BUSY) {
      return "57033";
    }
    String message = String.valueOf(error.getMessage());
    return message.endsWith("(integer overflow)") || message.contains(SqlitePushdown.TOO_LARGE)
        ? "22003"
        : null;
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
        SyntaxRule.ALIASES_HIDE_COLUMNS,
        SyntaxRule.BACKTICKS,
        SyntaxRule.BRACKETS,
        SyntaxRule.FLAT_COMMENTS,
        SyntaxRule.FIXED_OPERATORS,
        SyntaxRule.FLOAT_LITERALS,
        SyntaxRule.NUMERIC_TRUTH,
        SyntaxRule.SCALAR_EXTREMES,
        SyntaxRule.NO_COLUMN_ALIASES,
        SyntaxRule.TIGHT_COMMAS);
  }

  @Override
  public Formulas formulas() {
    return new SqliteFormulas();
  }

  @Override
  public Optional<Pushdown> pushdown() {
    return Optional.of(new SqlitePushdown());
  }

  @Override
  public Types types(Probe database) {
    return new SqliteTypes(database);
  }

  @Override
  public Functions functions(Probe database) {
    return new SqliteFunctions(database);
  }

  @Override
  public Transfer transfer(Probe database) {
    return new SqliteTransfer(database, formulas());
  }

  @Override
  public Estimates estimates(Probe database) {
    return new SqliteEstimates(database);
  }

  /**
   * A read transaction lasts until the last open statement ends. So one is left open, and no
   * transaction of the caller's is touched.
   */
  @Override
  public Optional<Snapshot> snapshot(Probe database) throws SQLException {
    Statement open = database.connection().createStatement();
    try {
      open.executeQuery("SELECT COUNT(*) FROM sqlite_schema");
    } catch (SQLException failure) {
      open.close();
      throw failure;
    }
    return Optional.of(open::close);
  }
}
