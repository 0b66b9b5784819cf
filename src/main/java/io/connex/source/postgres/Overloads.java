package io.connex.source.postgres;

import io.connex.vocabulary.CallSites;
import io.connex.vocabulary.DatabaseFailure;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Finds the kinds of the functions that a statement calls. Any overload that it can reach counts,
 * except that the database is asked whether a volatile one is really meant.
 */
final class Overloads {
  /** A function of the user's own has an oid of at least 16384. */
  private static final String QUERY =
      """
      SELECT proname, CAST(pronamespace AS regnamespace), max(CASE
          WHEN provolatile = 'v' OR proname = 'statement_timestamp' THEN 'f VOLATILE'
          WHEN proretset THEN 'e SET_RETURNING'
          WHEN oid >= 16384 AND 16384 > ALL (CAST(proargtypes AS oid[])) AND EXISTS (
              SELECT FROM pg_catalog.pg_proc known
              WHERE known.proname = p.proname AND known.prokind = 'a') THEN 'd SHADOWING'
          WHEN prokind = 'a' THEN 'c AGGREGATE'
          WHEN oid >= 16384 AND provolatile = 's' THEN 'b STABLE'
          ELSE 'a SCALAR' END)
      FROM given, LATERAL (SELECT * FROM pg_catalog.pg_proc
        WHERE proname = ANY (given.functions) AND pronamespace = ANY (given.schemas) OFFSET 0) p
      GROUP BY proname, pronamespace ORDER BY pronamespace""";

  /** The overloads of one name in one schema, whose name is SQL. */
  record Family(String name, String schema, FunctionKind kind) {}

  private Overloads() {}

  static Supplier<List<Family>> familiesOf(ReferencedNames mentions, CatalogQueries queries) {
    return queries.list(
        SqlText.of(NameLookup.given(mentions), QUERY),
        row ->
            new Family(
                row.getString(1),
                row.getString(2),
                FunctionKind.valueOf(row.getString(3).substring(2))));
  }

  /** Once a name is found volatile, the session may take no more statements. */
  static Map<String, FunctionKind> kindsOf(
      ReferencedNames mentions, CallSites sites, CatalogQueries queries) {
    Map<String, List<Family>> byName =
        familiesOf(mentions, queries).get().stream()
            .collect(Collectors.groupingBy(Family::name, TreeMap::new, Collectors.toList()));
    Map<String, FunctionKind> kinds = new HashMap<>();
    for (List<Family> families : byName.values()) {
      Family counted = families.stream().max(Comparator.comparing(Family::kind)).orElseThrow();
      if (counted.kind() == FunctionKind.VOLATILE) {
        Optional<Family> meant =
            families.stream()
                .filter(family -> family.kind() != FunctionKind.VOLATILE)
                .findFirst()
                .filter(family -> takesEveryCall(family, sites, queries));
        if (meant.isEmpty()) {
          return Map.of(counted.name(), FunctionKind.VOLATILE);
        }
        counted = meant.get();
      }
      kinds.put(counted.name(), counted.kind());
    }
    return kinds;
  }

  /**
   * Has the parser compare each call with the same call in the family's schema. It accepts {@code
   * SELECT DISTINCT x ORDER BY y} only if both resolve to the very same expression.
   */
  private static boolean takesEveryCall(Family family, CallSites sites, CatalogQueries queries) {
    String qualified = family.schema() + "." + SqlText.quote(family.name());
    SqlText compared =
        sites.replace(
            family.name(),
            (name, arguments) ->
                SqlText.of(
                    "(SELECT DISTINCT ", name, arguments, " ORDER BY ", qualified, arguments, ")"));
    try {
      queries.labelsOf(compared);
      return true;
    } catch (DatabaseFailure failure) {
      if (String.valueOf(failure.error().getSQLState()).matches("42.*|0A000")) {
        return false;
      }
      throw failure;
    }
  }
}
