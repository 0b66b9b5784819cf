package io.connex.it.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where one database departs from the suite, as its file in {@code gaps/} declares. A misspelt rule
 * is an error, so that no check is silently lost.
 */
public final class Gaps {
  private static final Pattern LINE = Pattern.compile("([a-z-]+)(?:/(memory|pushdown))? +(.+)");
  private static final String EVERY_ROUTE = "";

  /** The README in {@code gaps/} explains each. */
  public enum Rule {
    INCLUDE,
    ROUTES,
    SPELL,
    LOOSE_SIZES,
    FIRST_ROW_TYPES,
    PRELUDE,
    TYPE,
    ODD,
    AMBIGUOUS,
    WITHOUT,
    TRAITS,

    // These may be kept to one route.
    ONE_IN,
    SKIP,
    REJECTS,
    ACCEPTS,
    DECLINES,
    OTHER_ROWS,
    EQUAL_VALUES,
    MAY_DECLINE,
    QUERIES,
    FIRST_SEED,
    LEAST_SHARE,
    MOST_REJECTED;

    private boolean takesRoute() {
      return compareTo(ONE_IN) >= 0;
    }
  }

  private record Line(Rule rule, String route, String argument) {}

  private record Spelling(Pattern from, String to) {}

  private final List<Line> lines = new ArrayList<>();
  private final List<Spelling> spellings = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  Gaps(String name) {
    read(name);
  }

  private void read(String name) {
    names.add(name);
    for (String text : linesOf("/gaps/" + name + ".txt")) {
      Line line =
          parse(text)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "gaps/" + name + ".txt has no such rule: " + text));
      switch (line.rule()) {
        case INCLUDE -> read(line.argument());
        case SPELL -> {
          String[] sides = line.argument().split(" => ?", 2);
          spellings.add(new Spelling(Pattern.compile(sides[0]), sides[1]));
        }
        default -> lines.add(line);
      }
    }
  }

  private static Optional<Line> parse(String text) {
    Matcher parts = LINE.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String route = Objects.requireNonNullElse(parts.group(2), EVERY_ROUTE);
    return Stream.of(Rule.values())
        .filter(rule -> rule.name().replace('_', '-').equalsIgnoreCase(parts.group(1)))
        .filter(rule -> rule.takesRoute() || route.equals(EVERY_ROUTE))
        .map(rule -> new Line(rule, route, parts.group(3)))
        .findFirst();
  }

  private static List<String> linesOf(String resource) {
    try (InputStream file = Gaps.class.getResourceAsStream(resource)) {
      if (file == null) {
        throw new IllegalArgumentException(resource + " is missing");
      }
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether this is the named database, or one whose file includes that one's. */
  public boolean isOf(String database) {
    return names.contains(database);
  }

  /** The suite's SQL in this database's words. */
  public String spell(String sql) {
    String spelt = sql;
    for (Spelling spelling : spellings) {
      spelt = spelling.from().matcher(spelt).replaceAll(spelling.to());
    }
    return spelt;
  }

  /** The statements of a script in this database's words, which may leave some out. */
  public String[] spellScript(String script) {
    return Stream.of(Sql.split(script))
        .map(this::spell)
        .filter(sql -> !sql.isBlank())
        .toArray(String[]::new);
  }

  /** The arguments of a rule's lines. */
  public List<String> all(Rule rule) {
    return all(rule, EVERY_ROUTE);
  }

  private List<String> all(Rule rule, String route) {
    return lines.stream()
        .filter(line -> line.rule() == rule)
        .filter(line -> line.route().equals(EVERY_ROUTE) || line.route().equals(route))
        .map(Line::argument)
        .toList();
  }

  /** Whether one of a rule's patterns is found in a text. */
  public boolean says(Rule rule, String text) {
    return says(rule, EVERY_ROUTE, text);
  }

  /** The same, with the patterns that hold on one route only. */
  public boolean says(Rule rule, String route, String text) {
    return outcome(rule, route, text).isPresent();
  }

  /** What follows {@code =>}, or else "", in the last of a rule's lines that matches a text. */
  public Optional<String> outcome(Rule rule, String route, String text) {
    return all(rule, route).stream()
        .map(argument -> argument.split(" => ", 2))
        .filter(sides -> Pattern.compile(sides[0]).matcher(text).find())
        .map(sides -> sides.length == 2 ? sides[1] : "")
        .reduce((earlier, later) -> later);
  }

  /** The words of a rule's lines. */
  public List<String> words(Rule rule) {
    return all(rule).stream().flatMap(words -> Stream.of(words.split(" "))).toList();
  }

  /** What follows a word in the last of a rule's lines that starts with that word. */
  public Optional<String> about(Rule rule, Object word) {
    return all(rule).stream()
        .filter(argument -> argument.startsWith(word + " "))
        .map(argument -> argument.split(" +", 2)[1])
        .reduce((earlier, later) -> later);
  }

  /** The number in the last of a rule's lines. */
  public double number(Rule rule, String route, double otherwise) {
    return all(rule, route).stream().map(Double::valueOf).reduce(otherwise, (old, last) -> last);
  }
}
