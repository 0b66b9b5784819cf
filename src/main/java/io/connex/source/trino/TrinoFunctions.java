package io.connex.source.trino;

import io.connex.dialect.Functions;
import io.connex.dialect.Probe;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/** Classifies functions by Trino's list, which has plugins too. Plans show what views call. */
final class TrinoFunctions extends Functions {
  /** The list takes long to get, and changes only when a cluster restarts. */
  private static final ClusterFacts<Map<String, Kind>> LISTED =
      new ClusterFacts<>(Duration.ofHours(1));

  /** With the standard ones, these are all that Connex can take apart. */
  private static final Set<String> AGGREGATES = Set.of("variance", "stddev", "bool_and", "bool_or");

  private final TrinoPlans plans;

  TrinoFunctions(Probe database, TrinoPlans plans) {
    super(database);
    this.plans = plans;
  }

  /** What is not listed is a keyword, an alias or a routine, and {@link #screen} finds routines. */
  @Override
  public Kind kindOf(String name) throws SQLException {
    String word = name.toLowerCase(Locale.ROOT);
    Kind known = AGGREGATES.contains(word) ? Kind.AGGREGATE : super.kindOf(word);
    if (known != Kind.UNSAFE) {
      return known;
    }
    return LISTED
        .about("functions", database, TrinoFunctions::list)
        .getOrDefault(word, Kind.SCALAR);
  }

  private static Map<String, Kind> list(Probe database) throws SQLException {
    Map<String, Kind> kinds = new HashMap<>();
    database
        .rows("SHOW FUNCTIONS", row -> Map.entry(row.getString("Function"), listedKind(row)))
        .forEach(
            overload ->
                kinds.merge(
                    overload.getKey(),
                    overload.getValue(),
                    BinaryOperator.maxBy(Comparator.naturalOrder())));
    return kinds;
  }

  private static Kind listedKind(ResultSet row) throws SQLException {
    if (!row.getBoolean("Deterministic")) {
      return Kind.UNSAFE;
    }
    return row.getString("Function Type").equals("aggregate") ? Kind.AGGREGATE : Kind.SCALAR;
  }

  /** A view may be in any catalog, and listing those is slow. {@link #screen} sees into them. */
  @Override
  public List<String> viewsNamed(Set<String> names) {
    return List.of();
  }

  @Override
  public void screen(String query) throws SQLException {
    TrinoPlan plan = plans.of(query, database);
    if (!plan.stepsThat(step -> step.name().equals("Sample")).isEmpty()) {
      throw new UnsupportedOperationException("the statement reads a sample of a table");
    }
    for (String call : plan.calls()) {
      if (call.contains(".")) {
        throw new UnsupportedOperationException("the statement calls a stored routine: " + call);
      }
      if (!call.startsWith("$") && kindOf(call) == Kind.UNSAFE) {
        throw new UnsupportedOperationException("the statement calls a volatile function: " + call);
      }
    }
  }
}
