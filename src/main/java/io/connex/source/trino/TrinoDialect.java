package io.connex.source.trino;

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
import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Trino, whichever connectors hold the tables. Two statements never share a snapshot there. */
public final class TrinoDialect implements Dialect {
  /** The first with EXECUTE IMMEDIATE. A driver must be no older than its server. */
  private static final String OLDEST = "418";

  /** Each statement has an instance of its own, so that its parts can share the plans. */
  private final TrinoPlans plans = new TrinoPlans();

  private final DecimalMode decimals;

  public TrinoDialect() {
    this(DecimalMode.ROUNDED);
  }

  private TrinoDialect(DecimalMode decimals) {
    this.decimals = decimals;
  }

  @Override
  public Set<String> productNames() {
    return Set.of("Trino");
  }

  @Override
  public Dialect configuredFor(Probe database) throws SQLException {
    Connection connection = database.connection();
    new ProductVersion("Trino's driver", connection.getMetaData().getDriverVersion())
        .require(OLDEST);
    if (!connection.getAutoCommit() || hasStartedTransaction(connection)) {
      throw new UnsupportedOperationException(
          "in a transaction, an error in one of Connex's statements would abort it; use auto-commit");
    }
    return new TrinoDialect(DecimalMode.of(database));
  }

  /** After START TRANSACTION the driver still reports auto-commit, and only a field tells. */
  private static boolean hasStartedTransaction(Connection connection) throws SQLException {
    Connection vendor = connection.unwrap(Connection.class);
    try {
      Field id = vendor.getClass().getDeclaredField("transactionId");
      id.setAccessible(true);
      return ((AtomicReference<?>) id.get(vendor)).get() != null;
    } catch (ReflectiveOperationException | RuntimeException unknownDriver) {
      throw new UnsupportedOperationException(
          "the driver does not show whether a transaction is open", unknownDriver);
    }
  }

  @Override
  public Connection adapt(Connection vendor) {
    return UnpreparedStatement.on(vendor);
  }

  /** The codes are those of Trino's {@code StandardErrorCode}. */
  @Override
  public @Nullable String stateOf(SQLException error) {
    if (String.valueOf(error.getMessage())
        .matches("(?s)Error (executing query|fetching results).*")) {
      return "08000";
    }
    return switch (error.getErrorCode()) {
      // Cancelled, killed, pre-empted, out of time, out of processor time.
      case 3, 38, 131_075, 131_077, 131_080 -> "57014";
      // A bad argument, a division by zero, a bad cast, a subquery with several rows.
      case 7, 8, 9, 28 -> "22000";
      // A form of subquery that is valid, and that the planner then cannot run.
      case 13 -> "21000";
      // A call of fail(), with which a rewrite guards its values. The driver's own errors have no
      // code.
      case 0 -> String.valueOf(error.getMessage()).startsWith("Query failed") ? "22000" : null;
      case 19 -> "22003";
      case 4 -> "42501";
      default -> null;
    };
  }

  @Override
  public NameCase nameCase() {
    return NameCase.NONE;
  }

  @Override
  public Set<SyntaxRule> syntaxRules() {
    Set<SyntaxRule> rules =
        EnumSet.of(
            SyntaxRule.CASE_BLIND_NAMES,
            SyntaxRule.GROUP_BY_ORDINAL,
            SyntaxRule.ALIASES_HIDE_COLUMNS,
            SyntaxRule.FLAT_COMMENTS,
            SyntaxRule.FIXED_OPERATORS,
            SyntaxRule.TYPED_PARAMETERS);
    if (decimals == DecimalMode.ROUNDED) {
      rules.add(SyntaxRule.ARITHMETIC_ROUNDS);
    }
    return rules;
  }

  @Override
  public Formulas formulas() {
    return new TrinoFormulas(decimals);
  }

  @Override
  public Optional<Pushdown> pushdown() {
    return Optional.of(new TrinoPushdown(decimals));
  }

  @Override
  public Types types(Probe database) {
    return new TrinoTypes(database, decimals);
  }

  @Override
  public Functions functions(Probe database) {
    return new TrinoFunctions(database, plans);
  }

  @Override
  public Transfer transfer(Probe database) {
    return new TrinoTransfer(database, formulas());
  }

  @Override
  public Estimates estimates(Probe database) {
    return new TrinoEstimates(database, plans);
  }
}
