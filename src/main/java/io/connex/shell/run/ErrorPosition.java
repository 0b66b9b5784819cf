package io.connex.shell.run;

import io.connex.route.explain.Inspector;
import io.connex.shell.script.Token;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the place in a statement that a database's message means. */
record ErrorPosition(String sql, List<Token> tokens) {
  private static final Pattern POSTGRESQL = Pattern.compile("\\n\\s*Position: (\\d{1,9})");

  private static final Pattern H2 =
      Pattern.compile("(?s) in SQL statement \"(.*?)\\[\\*](?:[^\"]++|\"\")*+\"");

  private static final Pattern H2_ESCAPE = Pattern.compile("\"\"|\\\\(\\\\|\\+?\\p{XDigit}{4})");

  private static final Pattern TRINO = Pattern.compile("line (\\d{1,9}):(\\d{1,9}): ");

  /** MySQL quotes the statement from that place on. */
  static final Pattern MYSQL = Pattern.compile("(?s)near '(.+)' at line \\d+");

  private static final Pattern QUOTED_NAME =
      Pattern.compile("[\"']([^\"']+)[\"']|no such \\w+: (\\S+?)\\)?$|with name (\\S+)");

  /**
   * A place, and what is left to say once it is marked.
   *
   * @param index into the statement, or -1 if the message does not tell
   */
  record Found(int index, String message) {}

  Found in(String message, @Nullable String state) {
    int start = Inspector.startOfQuery(sql);
    Matcher found = POSTGRESQL.matcher(message);
    if (found.find()) {
      int index = advance(start, Integer.parseInt(found.group(1)) - 1);
      String rest = found.replaceFirst("");
      return followsStandIn(index) ? in(rest, state) : new Found(index, rest);
    }
    if (found.usePattern(H2).find(0)) {
      String before = H2_ESCAPE.matcher(found.group(1)).replaceAll("_");
      return new Found(
          advance(start, before.codePointCount(0, before.length())), found.replaceFirst(""));
    }
    if (found.usePattern(TRINO).find(0)) {
      int lines = Math.max(0, Integer.parseInt(found.group(1)) - 1);
      int before = sql.substring(start).lines().limit(lines).mapToInt(l -> l.length() + 1).sum();
      return new Found(
          advance(start + before, Integer.parseInt(found.group(2)) - 1), found.replaceFirst(""));
    }
    if (found.usePattern(MYSQL).find(0)) {
      return new Found(sql.indexOf(found.group(1).replaceFirst("\\.\\.\\.$", "")), message);
    }
    boolean aboutNames = state == null || state.matches("42.*|900(22|16)");
    return new Found(
        aboutNames && found.usePattern(QUOTED_NAME).find(0) ? find(found) : -1, message);
  }

  /** The database sees another text in a provenance function's place, which moves what follows. */
  private boolean followsStandIn(int index) {
    return IntStream.range(1, tokens.size())
        .anyMatch(
            at ->
                tokens.get(at).is("(")
                    && tokens.get(at).start() < index
                    && tokens.get(at - 1).key().startsWith("connex_"));
  }

  /** The name that the message quotes, if the statement has it just once. */
  private int find(Matcher quoted) {
    String name = quoted.group(quoted.group(1) != null ? 1 : quoted.group(2) != null ? 2 : 3);
    String[] parts = name.split("\\.", -1);
    for (int length = parts.length; length >= 1; length--) {
      List<Integer> places = placesOf(List.of(parts).subList(parts.length - length, parts.length));
      if (!places.isEmpty()) {
        return places.size() == 1 ? places.get(0) : -1;
      }
    }
    return -1;
  }

  private List<Integer> placesOf(List<String> parts) {
    return IntStream.range(0, tokens.size() - 2 * (parts.size() - 1))
        .filter(
            at ->
                IntStream.range(0, parts.size())
                    .allMatch(i -> tokens.get(at + 2 * i).name().equalsIgnoreCase(parts.get(i))))
        .mapToObj(at -> tokens.get(at).start())
        .toList();
  }

  private int advance(int from, int codePoints) {
    int start = Math.min(from, sql.length());
    int left = sql.codePointCount(start, sql.length());
    return sql.offsetByCodePoints(start, Math.max(0, Math.min(codePoints, left)));
  }
}
