package io.connex.vocabulary;

import java.util.Set;

/** Reads a list of keywords or function names. */
public final class Words {
  private Words() {}

  /** White space parts them. */
  public static Set<String> of(String spaced) {
    return Set.of(spaced.split("\\s+"));
  }
}
