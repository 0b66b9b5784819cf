package io.connex.route.common;

import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code connex.*} settings of a connection.
 *
 * @param memoryBytes the most that all running queries of the process may hold together
 * @param cache whether what was fetched may be kept for later queries
 * @param cacheMaxAge how old kept columns may be once the database has changed
 * @param deadlines whether {@code auto} may stop a statement that it has started
 */
public record Settings(
    Route route, long memoryBytes, boolean cache, Duration cacheMaxAge, boolean deadlines) {
  public static final String PREFIX = "connex.";
  public static final String ROUTE = "connex.route";
  public static final String MEMORY = "connex.memory";
  public static final String CACHE = "connex.cache";
  public static final String CACHE_MAX_AGE = "connex.cache.maxAge";
  public static final String DEADLINES = "connex.deadlines";

  /** The route by cost, half of the heap, and the cache and deadlines on. */
  public static final Settings DEFAULTS =
      new Settings(Route.AUTO, Runtime.getRuntime().maxMemory() / 2, true, Duration.ZERO, true);

  private static final List<String> NAMES = List.of(ROUTE, MEMORY, CACHE, CACHE_MAX_AGE, DEADLINES);
  private static final String CANNOT_CONNECT = "08001";
  private static final Pattern AGE = Pattern.compile("(\\d{1,6}) ?(ms|s|m|h|)");
  private static final Pattern SIZE = Pattern.compile("(\\d{1,18}) ?([kmgt]?)b?");

  /** Whether a URL parameter or a property is meant for Connex, be it spelled right or not. */
  public static boolean isSetting(String name) {
    return name.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /** Reads settings in the map's order. Case counts neither in names nor in values. */
  public static Settings parse(Map<String, String> values) throws SQLException {
    Route route = DEFAULTS.route;
    long memoryBytes = DEFAULTS.memoryBytes;
    boolean cache = DEFAULTS.cache;
    Duration cacheMaxAge = DEFAULTS.cacheMaxAge;
    boolean deadlines = DEFAULTS.deadlines;
    for (Map.Entry<String, String> setting : values.entrySet()) {
      String value = setting.getValue().strip().toLowerCase(Locale.ROOT);
      switch (setting.getKey().toLowerCase(Locale.ROOT)) {
        case ROUTE -> route = parseRoute(value);
        case MEMORY -> memoryBytes = parseSize(value);
        case CACHE -> cache = parseSwitch(CACHE, value);
        case DEADLINES -> deadlines = parseSwitch(DEADLINES, value);
        case "connex.cache.maxage" -> cacheMaxAge = parseAge(value);
        default -> throw unknown(setting.getKey());
      }
    }
    return new Settings(route, memoryBytes, cache, cacheMaxAge, deadlines);
  }

  public Settings withRoute(Route other) {
    return new Settings(other, memoryBytes, cache, cacheMaxAge, deadlines);
  }

  private static Route parseRoute(String value) throws SQLException {
    for (Route route : Route.values()) {
      if (route.toString().equals(value)) {
        return route;
      }
    }
    throw invalid(ROUTE, "one of " + Route.names());
  }

  private static long parseSize(String value) throws SQLException {
    Matcher size = SIZE.matcher(value);
    if (size.matches()) {
      long amount = Long.parseLong(size.group(1));
      int shift = size.group(2).isEmpty() ? 0 : 10 * (1 + "kmgt".indexOf(size.group(2)));
      if (amount > 0 && amount <= Long.MAX_VALUE >> shift) {
        return amount << shift;
      }
    }
    throw invalid(MEMORY, "a positive whole size such as 512m or 2g");
  }

  private static Duration parseAge(String value) throws SQLException {
    Matcher age = AGE.matcher(value);
    if (!age.matches()) {
      throw invalid(CACHE_MAX_AGE, "a whole time such as 500ms, 30s, 5m or 1h");
    }
    long amount = Long.parseLong(age.group(1));
    return switch (age.group(2)) {
      case "ms" -> Duration.ofMillis(amount);
      case "m" -> Duration.ofMinutes(amount);
      case "h" -> Duration.ofHours(amount);
      default -> Duration.ofSeconds(amount);
    };
  }

  private static boolean parseSwitch(String name, String value) throws SQLException {
    return switch (value) {
      case "on" -> true;
      case "off" -> false;
      default -> throw invalid(name, "on or off");
    };
  }

  /** The value is not repeated: after a forgotten separator it may hold a password. */
  private static SQLException invalid(String name, String expected) {
    return new SQLNonTransientConnectionException(name + " must be " + expected, CANNOT_CONNECT);
  }

  private static SQLException unknown(String name) {
    String word = name.split("[^\\w.-]", 2)[0];
    String nearest = NearestName.nearest(word, NAMES);
    return new SQLNonTransientConnectionException(
        "Unknown setting " + word + "; did you mean " + nearest + "=VALUE?", CANNOT_CONNECT);
  }

  // Written out, since linking a record's own would hold up the first statement of a JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && components().equals(that.components());
  }

  @Override
  public int hashCode() {
    return components().hashCode();
  }

  private List<Object> components() {
    return List.of(route, memoryBytes, cache, cacheMaxAge, deadlines);
  }
}
