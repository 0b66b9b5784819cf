package io.connex.jdbc.forward;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.sql.SQLException;
import java.sql.Wrapper;

/** Holds one of the vendor's objects. Equality is identity. */
public abstract class VendorWrapper<V extends Wrapper> implements Wrapper {
  /** It changes only where a result comes in batches. */
  protected V vendor;

  public VendorWrapper(V vendor) {
    this.vendor = vendor;
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type.isInstance(this)) {
      return type.cast(this);
    }
    return type.isInstance(vendor) ? type.cast(vendor) : vendor.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(this) || type.isInstance(vendor) || vendor.isWrapperFor(type);
  }

  @SuppressWarnings("ReferenceEquality")
  public final boolean wraps(V object) {
    return vendor == object;
  }

  /** Calls a JDBC method by reflection, and throws what that throws. */
  protected static Object forward(Object target, Method method, Object[] arguments)
      throws SQLException {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof SQLException failure) {
        throw failure;
      } else if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      } else if (e.getCause() instanceof Error failure) {
        throw failure;
      }
      throw new UndeclaredThrowableException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The methods of a public interface are accessible", e);
    }
  }
}
