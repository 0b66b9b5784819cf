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
import io.connex.source.ProductVersion;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** SQLite, through the Xerial driver. */
public final class SqliteDialect implements Dialect {
  /** The driver holds the engine, and has its version. Older ones may lack the math functions. */
  private static final String OLDEST = "3.41.2";

  /** What SQLite's own functions say of a bad value. */
  private static final Pattern DATA_ERROR =
      Pattern.compile(
          "\\((malformed JSON|bad JSON path|JSON path error|ESCAPE expression must|datatype mismatch"
              + "|string or blob too big|LIKE or GLOB pattern too complex)");

  /** The wait for a lock has run out, and the original statement would wait again. */
  private static final int BUSY = 5;

  /** The limits on a statement's size, which a large rewrite can pass. */
  private static final Pattern TOO_COMPLEX =
      Pattern.compile(
          "nested too deep|at most \\d+ tables in a join|too many (terms|references|columns)");

  @Override
  public Set<String> productNames() {
    return Set.of("SQLite");
  }

  @Override
  public Dialect configuredFor(Probe database) throws SQLException {
    DatabaseMetaData about = database.connection().getMetaData();
    new ProductVersion("SQLite", about.getDatabaseProductVersion()).require(OLDEST);
    new ProductVersion("sqlite-jdbc", about.getDriverVersion()).require(OLDEST);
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
    if (message.endsWith("(integer overflow)") || message.contains(SqlitePushdown.TOO_LARGE)) {
      return "22003";
    }
    if (TOO_COMPLEX.matcher(message).find()) {
      return "54001";
    }
    return message.contains(SqliteFormulas.GUARD) || DATA_ERROR.matcher(message).find()
        ? "22000"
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
        SyntaxRule.OVERFLOW_GIVES_FLOAT,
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
