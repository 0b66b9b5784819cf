package io.connex.route.common;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Guesses which name was meant. */
final class NearestName {
  private NearestName() {}

  /** The one that the fewest edits lead to, whatever the case. */
  static String nearest(String typed, List<String> names) {
    String lowerCase = typed.toLowerCase(Locale.ROOT);
    return Collections.min(
        names,
        Comparator.comparingInt(name -> editDistance(lowerCase, name.toLowerCase(Locale.ROOT))));
  }

  private static int editDistance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }
}
