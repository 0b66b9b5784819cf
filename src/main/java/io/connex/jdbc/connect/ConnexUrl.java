package io.connex.jdbc.connect;

import io.connex.route.common.Settings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@code jdbc:connex:} URL, split into Connex's settings and the URL that the vendor sees. */
public final class ConnexUrl {
  static final String JDBC = "jdbc:";
  static final String PREFIX = "jdbc:connex:";

  private final String vendorUrl;
  private final Map<String, String> settings;

  private ConnexUrl(String vendorUrl, Map<String, String> settings) {
    this.vendorUrl = vendorUrl;
    this.settings = Collections.unmodifiableMap(settings);
  }

  public static boolean isConnex(String url) {
    return url.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /** Takes out the prefix and the settings, each with one separator, and leaves all else alone. */
  static ConnexUrl parse(String url) {
    int start = isConnex(url) ? PREFIX.length() : url.length();
    int end = nextSeparator(url, start);
    StringBuilder vendorUrl = new StringBuilder(JDBC).append(url, start, end);
    Map<String, String> settings = new LinkedHashMap<>();
    boolean owesQuestionMark = false;
    while (end < url.length()) {
      char separator = url.charAt(end);
      start = end + 1;
      end = nextSeparator(url, separator == ';' ? afterBracedValue(url, start) : start);
      String parameter = url.substring(start, end);
      if (Settings.isSetting(parameter)) {
        String[] parts = parameter.split("=", 2);
        settings.put(parts[0], parts.length == 2 ? parts[1] : "");
        owesQuestionMark |= separator == '?';
      } else {
        vendorUrl.append(owesQuestionMark && separator == '&' ? '?' : separator).append(parameter);
        owesQuestionMark = false;
      }
    }
    return new ConnexUrl(vendorUrl.toString(), settings);
  }

  String vendorUrl() {
    return vendorUrl;
  }

  Map<String, String> settings() {
    return settings;
  }

  private static int nextSeparator(String url, int from) {
    for (int i = from; i < url.length(); i++) {
      char c = url.charAt(i);
      // H2 writes a semicolon inside a value as \;
      if (c == '?' || c == '&' || (c == ';' && url.charAt(i - 1) != '\\')) {
        return i;
      }
    }
    return url.length();
  }

  /** SQL Server puts a value with separators in braces: {@code ;password={a;b}}. */
  private static int afterBracedValue(String url, int start) {
    int i = start;
    while (i < url.length() && Character.isLetter(url.charAt(i))) {
      i++;
    }
    return url.startsWith("={", i) ? Math.max(start, url.indexOf('}', i)) : start;
  }
}
