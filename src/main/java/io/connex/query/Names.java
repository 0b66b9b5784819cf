package io.connex.query;

import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the names that callers give, and writes lists of them. */
final class Names {
  private static final Pattern PART =
      Pattern.compile("\\G(\"(?:[^\"]|\"\")++\"|[^\".]++)(\\.|\\z)");

  private Names() {}

  /** The parts between the dots, with their quotes. */
  static List<String> split(String name) {
    List<String> parts = new ArrayList<>();
    for (Matcher part = PART.matcher(name); part.find(); ) {
      parts.add(part.group(1));
      if (part.group(2).isEmpty()) {
        return parts;
      }
    }
    throw new IllegalArgumentException("Not the name of a table or column: '" + name + "'");
  }

  /** A name as SQL, with every part quoted. */
  static String quoted(String name, Syntax syntax) {
    return table(name, syntax).toString();
  }

  static TableName table(String name, Syntax syntax) {
    List<String> parts =
        split(name).stream()
            .map(
                part ->
                    part.startsWith("\"")
                        ? part.substring(1, part.length() - 1).replace("\"\"", "\"")
                        : syntax.fold(part))
            .toList();
    return new TableName(parts, syntax.quoteMark());
  }

  static String list(String open, Collection<?> items, String close) {
    return items.stream().map(String::valueOf).collect(Collectors.joining(", ", open, close));
  }
}
