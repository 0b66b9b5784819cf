package io.connex.source.generic;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands in for one of a driver's objects, and changes a few of its many methods. */
public abstract class Forwarder implements InvocationHandler {
  private static final Object[] NO_ARGUMENTS = {};

  /** One call of a method. */
  public record Call(Method method, List<@Nullable Object> arguments) {
    public String name() {
      return method.getName();
    }

    public @Nullable Object on(Object target) throws Throwable {
      try {
        return method.invoke(target, arguments.toArray());
      } catch (InvocationTargetException failure) {
        throw failure.getCause();
      }
    }
  }

  protected abstract @Nullable Object answer(Call call) throws Throwable;

  /** An object of an interface whose calls come here. It equals only itself. */
  public final <T> T as(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(Forwarder.class.getClassLoader(), new Class<?>[] {type}, this));
  }

  @Override
  public final @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Object[] given = arguments == null ? NO_ARGUMENTS : arguments;
    return method.getName().equals("equals")
        ? (Object) (proxy == given[0])
        : answer(new Call(method, Arrays.asList(given)));
  }
}
