package io.connex.it.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** A server that some tests need, and that a machine may lack. */
public final class Prerequisite {
  private Prerequisite() {}

  /**
   * Skips the calling test, with the message, if the server is absent. Under {@code
   * -Drequire-servers}, which CI sets, it fails the test instead.
   */
  public static void assume(boolean present, String message) {
    if (System.getProperty("require-servers") != null) {
      assertThat(present).withFailMessage(message).isTrue();
    }
    assumeTrue(present, message);
  }
}
