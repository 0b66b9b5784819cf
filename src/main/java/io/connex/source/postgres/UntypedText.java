package io.connex.source.postgres;

import org.jspecify.annotations.Nullable;

/**
 * A value in its text form, which is bound without a type. The server reads it as it does a quoted
 * literal, so the planner sees a constant of whichever type it is cast to.
 */
record UntypedText(@Nullable String text) {
  @Override
  public String toString() {
    return String.valueOf(text);
  }
}
