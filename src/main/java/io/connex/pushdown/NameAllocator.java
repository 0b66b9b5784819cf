package io.connex.pushdown;

import io.connex.vocabulary.Syntax;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/**
 * Hands out plain names that recall the user's, and differ from each other. No keyword ends in an
 * underscore and a number.
 */
final class NameAllocator {
  private static final int MAX_LENGTH = 30;

  private final Set<String> taken = new HashSet<>();
  private final String avoided;

  NameAllocator() {
    this("");
  }

  /** No name will occur in this text, and so none can hide one that it uses. */
  NameAllocator(String avoided) {
    this.avoided = avoided.toLowerCase(Locale.ROOT);
  }

  String next(String hint) {
    String unqualified = Syntax.lowerAscii(hint).replaceAll("\\w+\\.", "");
    String plain = unqualified.replaceAll("[^a-z0-9]+", "_").replaceAll("^[_0-9]+|_+$", "");
    String stem = plain.isEmpty() ? "v" : plain.substring(0, Math.min(plain.length(), MAX_LENGTH));
    int number = 1;
    while (avoided.contains(stem + "_" + number) || !taken.add(stem + "_" + number)) {
      number++;
    }
    return stem + "_" + number;
  }
}
