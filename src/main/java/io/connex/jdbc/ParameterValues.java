package io.connex.jdbc;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Calendar;
import java.util.Date;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Copies parameter values, since the caller may change one between setting it and executing. */
final class ParameterValues {
  private static final Set<Class<?>> IMMUTABLE =
      Set.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigInteger.class,
          BigDecimal.class,
          UUID.class);

  private ParameterValues() {}

  /** A value that later changes do not reach; null for null, and where there is no such copy. */
  static <T> @Nullable T copy(@Nullable T value, Class<T> type) {
    return value == null ? null : type.cast(copy(value));
  }

  @SuppressWarnings("JavaUtilDate") // JDBC's own date types extend it
  private static @Nullable Object copy(Object value) {
    if (isImmutable(value)) {
      return value;
    } else if (value instanceof Date date) {
      return date.clone();
    } else if (value instanceof Calendar calendar) {
      return calendar.clone();
    } else if (value.getClass().isArray()) {
      return copyArray(value);
    }
    return value instanceof Cloneable ? cloneVendorValue(value) : null;
  }

  private static boolean isImmutable(Object value) {
    return IMMUTABLE.contains(value.getClass())
        || value instanceof Enum<?>
        || value instanceof java.sql.Array
        || value.getClass().getPackageName().equals("java.time");
  }

  private static @Nullable Object copyArray(Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    if (copy instanceof Object[] elements) {
      for (int i = 0; i < length; i++) {
        if (elements[i] != null) {
          Object element = copy(elements[i]);
          if (element == null) {
            return null;
          }
          elements[i] = element;
        }
      }
    }
    return copy;
  }

  /** Such as pgjdbc's PGobject, which carries json and enum values. */
  private static @Nullable Object cloneVendorValue(Object value) {
    try {
      return value.getClass().getMethod("clone").invoke(value);
    } catch (ReflectiveOperationException noPublicClone) {
      return null;
    }
  }
}
