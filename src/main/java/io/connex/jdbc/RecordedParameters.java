package io.connex.jdbc;

import io.connex.source.Parameters;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Array;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The caller's latest setter for each parameter. */
final class RecordedParameters implements Parameters {
  @FunctionalInterface
  interface Setter {
    void set(PreparedStatement target, int position) throws SQLException;
  }

  @FunctionalInterface
  interface ObjectSetter {
    void set(PreparedStatement target, int position, @Nullable Object value) throws SQLException;
  }

  private final Map<Integer, Setter> setters = new HashMap<>();
  private final Set<Integer> unrepeatable = new HashSet<>();
  private boolean askedForUnset;

  void record(int index, Setter setter) {
    setters.put(index, setter);
    unrepeatable.remove(index);
  }

  void recordObject(int index, @Nullable Object value, ObjectSetter setter) {
    Object copy = ParameterValues.copy(value, Object.class);
    if (value != null && copy == null) {
      recordUnrepeatable(index);
    } else {
      record(index, (target, position) -> setter.set(target, position, copy));
    }
  }

  /** For a stream, which can be read once, and a large object, which pgjdbc stores when set. */
  void recordUnrepeatable(int index) {
    record(
        index,
        (target, position) -> {
          throw new SQLFeatureNotSupportedException(
              "parameter " + index + " is a stream or an object that cannot be set twice", "0A000");
        });
    unrepeatable.add(index);
  }

  void clear() {
    setters.clear();
    unrepeatable.clear();
  }

  /** Whether {@link #bind} met a parameter without a value since this was last asked. */
  boolean takeAskedForUnset() {
    boolean asked = askedForUnset;
    askedForUnset = false;
    return asked;
  }

  @Override
  public Parameters frozen() {
    RecordedParameters copy = new RecordedParameters();
    copy.setters.putAll(setters);
    return copy;
  }

  @Override
  public void bind(int index, PreparedStatement target, int position) throws SQLException {
    Setter setter = setters.get(index);
    if (setter == null) {
      askedForUnset = true;
      throw new SQLException("Parameter " + index + " is not set", "07001");
    }
    setter.set(target, position);
  }

  @Override
  public boolean canBeSetTwice() {
    return unrepeatable.isEmpty();
  }

  /** Has each setter repeat its call on a statement that only hashes the first two arguments. */
  @Override
  public long fingerprint() {
    long[] hash = {0};
    InvocationHandler hasher =
        (proxy, method, arguments) -> {
          Object value = arguments[1] instanceof Array ? arguments[1].toString() : arguments[1];
          long own = Arrays.deepHashCode(new Object[] {value});
          hash[0] += Long.rotateLeft(own * 0x9E3779B97F4A7C15L, (Integer) arguments[0]);
          return null;
        };
    PreparedStatement target =
        (PreparedStatement)
            Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {PreparedStatement.class}, hasher);
    try {
      for (Map.Entry<Integer, Setter> setter : setters.entrySet()) {
        setter.getValue().set(target, setter.getKey());
      }
    } catch (SQLException stream) {
      return 0;
    }
    return hash[0];
  }
}
