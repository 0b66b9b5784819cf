package io.connex.source.generic;

import io.connex.algebra.Declined;
import io.connex.source.Calls;
import io.connex.source.Cancellation;

/** Calls a dialect, whose way to decline is {@link UnsupportedOperationException}. */
final class Asking {
  private Asking() {}

  static <T> T ask(Cancellation.Call<T> question) {
    try {
      return Calls.unchecked(question);
    } catch (UnsupportedOperationException refusal) {
      throw Declined.of(refusal);
    } catch (ArithmeticException overflow) {
      throw Declined.suspect(
          Declined.Code.DATA_ERROR,
          "a number does not fit its type",
          String.valueOf(overflow.getMessage()));
    }
  }
}
