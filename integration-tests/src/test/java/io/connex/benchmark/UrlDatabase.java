package io.connex.benchmark;

import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;

/** A database at a given URL. It belongs to whoever started it, so closing leaves it alone. */
record UrlDatabase(Vendor vendor, String url) implements TestDatabase {
  static UrlDatabase postgres(String url) {
    return new UrlDatabase(Vendor.POSTGRESQL, url);
  }

  /** The same PostgreSQL database, with unqualified names looked up in a schema. */
  UrlDatabase inSchema(String schema) {
    return postgres(withSetting(url, "currentSchema=" + schema));
  }

  @Override
  public void close() {}
}
