package io.connex.route.common;

import io.connex.algebra.Declined;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that was sought once, or else the reason why there is none. */
public final class Declinable<T> {
  private final @Nullable T value;
  private final @Nullable Declined reason;

  private Declinable(@Nullable T value, @Nullable Declined reason) {
    this.value = value;
    this.reason = reason;
  }

  public static <T> Declinable<T> of(Supplier<T> search) {
    try {
      return new Declinable<>(search.get(), null);
    } catch (Declined reason) {
      return new Declinable<>(null, reason);
    }
  }

  /** Throws the reason. */
  public T get() {
    if (reason != null) {
      throw reason;
    }
    return Objects.requireNonNull(value);
  }
}
