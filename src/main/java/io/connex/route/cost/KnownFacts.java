package io.connex.route.cost;

import io.connex.source.CatalogFacts;
import io.connex.source.CatalogFacts.Effects;
import io.connex.sql.syntax.token.Keywords;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.TableName;
import io.connex.vocabulary.Words;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * The {@link CatalogFacts} of one database, kept by table and function for all its connections, so
 * that a new statement over known tables needs no round trip.
 */
public final class KnownFacts {
  private static final long HOLD = TimeUnit.MINUTES.toNanos(5);
  private static final int MAX_NAMES = 10_000;

  /** Words that often stand before a parenthesis. They are asked about along with the first. */
  private static final Set<String> COMMON_CALLS =
      Words.of(
          "select distinct from join on using where and or not in exists any all as by having"
              + " union case when then else between over filter group values cast coalesce nullif"
              + " extract date_trunc lower upper round abs floor substring numeric decimal varchar");

  /** Asks the database. */
  @FunctionalInterface
  public interface Source {
    CatalogFacts read(Set<TableName> tables, Set<String> functions) throws SQLException;
  }

  /** The facts of one statement's tables, and the most that running it may do besides reading. */
  public record OfStatement(Map<TableName, CatalogFacts.Table> tables, Effects effects) {}

  private final Map<TableName, CatalogFacts.Table> tables = new ConcurrentHashMap<>();
  private final Map<String, Boolean> isDoubtful = new ConcurrentHashMap<>();
  private final long createdAt = System.nanoTime();
  private volatile Set<String> hiddenCalls = Set.of();
  private volatile boolean forgotten;
  private volatile double roundTrip = Double.POSITIVE_INFINITY;

  /** Whether it should give way to an empty one. */
  public boolean isStale() {
    return forgotten
        || System.nanoTime() - createdAt > HOLD
        || tables.size() + isDoubtful.size() > MAX_NAMES;
  }

  /** For when a statement fails, as it does on a function that is about to be created. */
  public void forget() {
    forgotten = true;
  }

  /** The least time that any call to the database has taken; infinite before the first. */
  public double roundTrip() {
    return roundTrip;
  }

  /** A quick statement may correct a measurement that was disturbed. It is none by itself. */
  public void sawCall(double nanos) {
    if (Double.isFinite(roundTrip)) {
      roundTrip = Math.min(roundTrip, nanos);
    }
  }

  public OfStatement of(ReferencedNames mentions, String sql, Source source) throws SQLException {
    Set<TableName> named = new HashSet<>();
    for (TableName table : mentions.tables()) {
      // A function in FROM is listed as both, and is asked about once.
      if (!mentions.functions().contains(table.table()) || !isDoubtful.containsKey(table.table())) {
        named.add(table);
      }
    }
    if (!tables.keySet().containsAll(named)
        || !isDoubtful.keySet().containsAll(mentions.functions())) {
      learn(mentions, source);
    }
    Map<TableName, CatalogFacts.Table> found = new HashMap<>();
    Effects effects = callsDoubtful(mentions, sql) ? Effects.DOUBTFUL : Effects.NONE;
    for (TableName name : mentions.tables()) {
      CatalogFacts.Table table = tables.get(name);
      Effects own = mentions.functions().contains(name.table()) ? Effects.NONE : Effects.DOUBTFUL;
      if (table != null) {
        found.put(name, table);
        own = table.effects();
      }
      effects = own.compareTo(effects) > 0 ? own : effects;
    }
    return new OfStatement(found, effects);
  }

  private void learn(ReferencedNames mentions, Source source) throws SQLException {
    Set<String> functions = new HashSet<>(mentions.functions());
    if (isDoubtful.isEmpty()) {
      functions.addAll(COMMON_CALLS);
      functions.addAll(Keywords.AGGREGATES);
    }
    CatalogFacts facts = source.read(mentions.tables(), functions);
    hiddenCalls = facts.hiddenCalls();
    roundTrip = Math.min(roundTrip, facts.roundTripNanos());
    tables.putAll(facts.tables());
    for (String function : functions) {
      isDoubtful.put(function, facts.doubtfulFunctions().contains(function));
    }
  }

  private boolean callsDoubtful(ReferencedNames mentions, String sql) {
    for (String function : mentions.functions()) {
      if (isDoubtful.getOrDefault(function, true)) {
        return true;
      }
    }
    for (String call : hiddenCalls) {
      boolean isName = Character.isUnicodeIdentifierPart(call.charAt(0));
      if (isName ? mentions.names().contains(call) : sql.contains(call)) {
        return true;
      }
    }
    return false;
  }
}
