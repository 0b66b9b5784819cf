package io.connex.catalog;

import java.util.Locale;
import java.util.Set;

/**
 * How a database reads SQL text, where databases differ.
 *
 * @param folding what becomes of a name without quotes
 */
public record Syntax(Folding folding, Set<Feature> features) {
  /** The case of unquoted names. */
  public enum Folding {
    /** Only A to Z become lower case. */
    LOWER_ASCII,
    LOWER,
    UPPER,
    NONE
  }

  /** Something that not every database has. */
  public enum Feature {
    /** {@code //} starts a comment. */
    SLASH_COMMENTS,
    /** {@code MINUS} is a set operator. */
    MINUS,
    /** {@code GROUP BY 1} names the first column. */
    GROUP_BY_ORDINAL,
    /** A select-list alias may hide a column in GROUP BY, HAVING and inside ORDER BY terms. */
    ALIASES_HIDE_COLUMNS,
    /** In DISTINCT ON, {@code 1} is a number and not the first column. */
    DISTINCT_ON_CONSTANTS,
    /** A parameter has the type of its value wherever it stands. */
    TYPED_PARAMETERS,
    /** A backslash may escape a quote in an ordinary string. */
    BACKSLASH_ESCAPES
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** The name that an unquoted word stands for. */
  public String fold(String word) {
    return switch (folding) {
      case LOWER_ASCII -> lowerAscii(word);
      case LOWER -> word.toLowerCase(Locale.ROOT);
      case UPPER -> word.toUpperCase(Locale.ROOT);
      case NONE -> word;
    };
  }

  /** Changes A to Z alone, as keywords are matched. */
  public static String lowerAscii(String word) {
    char[] letters = word.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= 'A' && letters[i] <= 'Z') {
        letters[i] = (char) (letters[i] - 'A' + 'a');
      }
    }
    return new String(letters);
  }
}
