package io.connex.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts a script at the semicolons that end statements, and not at those in strings, quoted names,
 * comments, dollar quotes, parentheses or a {@code BEGIN ATOMIC} body.
 */
final class ScriptSplitter {
  private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[\\p{L}_][\\p{L}\\d_]*)?\\$");

  private final boolean isH2;

  /** H2 also has {@code //} comments and names in backquotes. */
  ScriptSplitter(boolean isH2) {
    this.isH2 = isH2;
  }

  List<ScriptStatement> split(String origin, String text) throws ShellException {
    return new Scan(origin, text).statements();
  }

  private final class Scan {
    private final String origin;
    private final String text;
    private int position;
    private int line = 1;
    private int parentheses;
    private int blocks;
    private String previousWord = "";

    Scan(String origin, String text) {
      this.origin = origin;
      this.text = text;
    }

    List<ScriptStatement> statements() throws ShellException {
      List<ScriptStatement> statements = new ArrayList<>();
      for (skipGap(); position < text.length(); skipGap()) {
        int start = position;
        int firstLine = line;
        int end = start;
        while (position < text.length() && !atEndOfStatement()) {
          advanceTo(endOfToken());
          end = position;
          skipGap();
        }
        if (end > start) {
          statements.add(new ScriptStatement(origin, firstLine, text.substring(start, end)));
        }
        position++;
      }
      return statements;
    }

    private boolean atEndOfStatement() {
      return text.charAt(position) == ';' && parentheses == 0 && blocks == 0;
    }

    /**
     * White space and comments. A byte-order mark is what joining two files leaves between them.
     */
    private void skipGap() throws ShellException {
      while (position < text.length()) {
        char c = text.charAt(position);
        if (Character.isWhitespace(c) || c == ScriptReader.BYTE_ORDER_MARK) {
          advanceTo(position + 1);
        } else if (at("--") || (isH2 && at("//"))) {
          int end = text.indexOf('\n', position);
          advanceTo(end < 0 ? text.length() : end);
        } else if (at("/*")) {
          advanceTo(endOfComment());
        } else {
          return;
        }
      }
    }

    private int endOfToken() throws ShellException {
      char c = text.charAt(position);
      if (c == '\'' || c == '"' || (isH2 && c == '`')) {
        return endOfQuote(position, false);
      } else if (at("E'") || at("e'")) {
        return endOfQuote(position + 1, true);
      } else if (c == '$') {
        return endOfDollarQuote();
      } else if (isWordPart(c)) {
        return endOfWord();
      } else if (c == '(') {
        parentheses++;
      } else if (c == ')' && parentheses > 0) {
        parentheses--;
      }
      previousWord = "";
      return position + 1;
    }

    private int endOfWord() {
      int end = position;
      while (end < text.length() && isWordPart(text.charAt(end))) {
        end++;
      }
      String word = text.substring(position, end).toUpperCase(Locale.ROOT);
      boolean opensBody = previousWord.equals("BEGIN") && word.equals("ATOMIC");
      if (opensBody || (blocks > 0 && word.equals("CASE"))) {
        blocks++;
      } else if (blocks > 0 && word.equals("END")) {
        blocks--;
      }
      previousWord = word;
      return end;
    }

    private int endOfQuote(int opening, boolean backslashEscapes) throws ShellException {
      char quote = text.charAt(opening);
      int i = opening + 1;
      while (i < text.length()) {
        char c = text.charAt(i);
        boolean doubled = c == quote && i + 1 < text.length() && text.charAt(i + 1) == quote;
        if (c == quote && !doubled) {
          return i + 1;
        }
        i += (doubled || (backslashEscapes && c == '\\')) ? 2 : 1;
      }
      throw unclosed("quote " + quote);
    }

    private int endOfDollarQuote() throws ShellException {
      Matcher tag = DOLLAR_QUOTE.matcher(text).region(position, text.length());
      if (!tag.lookingAt()) {
        return position + 1;
      }
      int closing = text.indexOf(tag.group(), tag.end());
      if (closing < 0) {
        throw unclosed("quote " + tag.group());
      }
      return closing + tag.group().length();
    }

    /** Comments nest, in PostgreSQL and in H2. */
    private int endOfComment() throws ShellException {
      int depth = 0;
      int i = position;
      while (i < text.length()) {
        if (text.startsWith("/*", i)) {
          depth++;
          i += 2;
        } else if (text.startsWith("*/", i)) {
          i += 2;
          if (--depth == 0) {
            return i;
          }
        } else {
          i++;
        }
      }
      throw unclosed("comment /*");
    }

    private boolean at(String prefix) {
      return text.startsWith(prefix, position);
    }

    private void advanceTo(int end) {
      for (; position < end; position++) {
        if (text.charAt(position) == '\n') {
          line++;
        }
      }
    }

    private ShellException unclosed(String what) {
      return new ShellException(origin + ":" + line + ": the " + what + " is never closed");
    }
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '$';
  }
}
