package io.connex.source.generic;

import io.connex.dialect.ColumnType;

/** A value that its column's type cannot hold, in a database where only values have types. */
public final class TypeMismatch extends UnsupportedOperationException {
  private static final long serialVersionUID = 1L;

  private final transient ColumnType wider;

  /** Takes the column's type, and one that holds this value too. */
  public TypeMismatch(ColumnType assumed, ColumnType wider) {
    super("a value has another storage class than its column's: " + assumed.name());
    this.wider = wider;
  }

  ColumnType wider() {
    return wider;
  }
}
