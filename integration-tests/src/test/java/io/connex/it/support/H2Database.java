package io.connex.it.support;

import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;

/** An in-memory H2 database. */
public record H2Database(String name) implements TestDatabase {
  private static final AtomicInteger CREATED = new AtomicInteger();

  public static H2Database create() {
    return new H2Database("test" + CREATED.incrementAndGet());
  }

  @Override
  public Vendor vendor() {
    return Vendor.H2;
  }

  @Override
  public String url() {
    // A reused result would hide both stale answers and the true time of a query.
    return "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;OPTIMIZE_REUSE_RESULTS=FALSE";
  }

  @Override
  public String withSetting(String url, String setting) {
    return url + ";" + setting;
  }

  @Override
  public void close() throws SQLException {
    execute("SHUTDOWN");
  }
}
