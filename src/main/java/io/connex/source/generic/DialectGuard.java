package io.connex.source.generic;

import io.connex.algebra.Declined;
import io.connex.source.Cancellation;
import io.connex.source.SqlExecutor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** Calls a dialect, and turns its {@link UnsupportedOperationException} into {@link Declined}. */
final class DialectGuard {
  private DialectGuard() {}

  /**
   * A part of a dialect behind an interface that may extend its own. A method that the part lacks
   * has its default, and a refusal becomes {@link Declined}.
   */
  static <T> T guarded(Class<T> type, Object part) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            return method.getDeclaringClass().isInstance(part)
                ? method.invoke(part, arguments)
                : InvocationHandler.invokeDefault(proxy, method, arguments);
          } catch (InvocationTargetException failure) {
            throw failure.getCause() instanceof RuntimeException thrown
                ? translated(thrown)
                : failure.getCause();
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  static <T> T ask(Cancellation.Call<T> question) {
    try {
      return SqlExecutor.unchecked(question);
    } catch (RuntimeException thrown) {
      throw translated(thrown);
    }
  }

  private static RuntimeException translated(RuntimeException thrown) {
    if (thrown instanceof ArithmeticException) {
      String detail = String.valueOf(thrown.getMessage());
      return Declined.suspect(Declined.Code.DATA_ERROR, "a number does not fit its type", detail);
    }
    return thrown instanceof UnsupportedOperationException refusal ? Declined.of(refusal) : thrown;
  }
}
