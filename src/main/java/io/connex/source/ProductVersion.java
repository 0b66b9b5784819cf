package io.connex.source;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The version of a database or a driver.
 *
 * @param version as it reports it, such as {@code v1.4.1} or {@code 3.41.2.2}
 */
public record ProductVersion(String product, String version) {
  private static final Pattern NUMBERS = Pattern.compile("\\d{1,9}(\\.\\d{1,9})*");

  /** A version that has no number is older than any. */
  public boolean isAtLeast(String other) {
    return Arrays.compare(numbersOf(version), numbersOf(other)) >= 0;
  }

  /** Declines an older version than this one. */
  public void require(String oldest) {
    if (!isAtLeast(oldest)) {
      throw new UnsupportedOperationException(
          "%s is too old: found %s, but Connex needs %s or later"
              .formatted(product, version, oldest));
    }
  }

  private static int[] numbersOf(String version) {
    Matcher numbers = NUMBERS.matcher(version);
    return numbers.find()
        ? Arrays.stream(numbers.group().split("\\.")).mapToInt(Integer::parseInt).toArray()
        : new int[0];
  }
}
