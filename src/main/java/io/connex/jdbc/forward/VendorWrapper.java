package io.connex.jdbc.forward;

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
}
