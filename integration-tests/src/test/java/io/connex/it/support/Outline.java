package io.connex.it.support;

import java.util.regex.Pattern;

/** Blanks parts of a query's text, keeping every position, so that patterns can read the rest. */
final class Outline {
  private static final Pattern OPAQUE =
      Pattern.compile("(?s)'[^']*'|\"[^\"]*\"|`[^`]*`|--[^\\n]*|/\\*.*?\\*/");

  private Outline() {}

  /** Blanks quotes and comments. */
  static String withoutQuotes(String sql) {
    return OPAQUE.matcher(sql).replaceAll(m -> " ".repeat(m.group().length()));
  }

  /** Blanks parentheses too. */
  static String outermost(String sql) {
    char[] text = withoutQuotes(sql).toCharArray();
    int depth = 0;
    for (int i = 0; i < text.length; i++) {
      char c = text[i];
      depth += c == '(' ? 1 : 0;
      text[i] = depth > 0 ? ' ' : c;
      depth -= c == ')' ? 1 : 0;
    }
    return new String(text);
  }
}
