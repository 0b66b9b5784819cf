package io.connex.it.support;

import io.connex.it.support.Gaps.Rule;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The databases that tests can start. Each has a file of {@link Gaps} under its name. */
public enum Vendor {
  POSTGRESQL(PostgresDatabase::create),
  /** With an ICU collation as the database's default. */
  POSTGRESQL_ICU(() -> PostgresDatabase.create("LOCALE_PROVIDER icu ICU_LOCALE 'en-US'")),
  /** Needs the Maven profile of that name. */
  TRINO(TrinoDatabase::create, false),
  DUCKDB(DuckDbDatabase::create),
  SQLITE(SqliteDatabase::create),
  H2(H2Database::create),
  MARIADB(() -> MariaDbDatabase.create(named("mariadb"))),
  /** The same server, through MySQL's driver. */
  MARIADB_MYSQL_DRIVER(() -> MariaDbDatabase.create(named("mariadb_mysql_driver"))),
  /** Needs the Maven profile of that name. */
  MYSQL(() -> MariaDbDatabase.create(named("mysql")), false);

  /** Makes a fresh database, or aborts the test with a message if the product is absent. */
  @FunctionalInterface
  interface Factory {
    TestDatabase create() throws SQLException;
  }

  @SuppressWarnings("ImmutableEnumChecker") // Neither changes once it is made.
  private final Factory factory;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Gaps gaps = new Gaps(name().toLowerCase(Locale.ROOT));

  private final boolean byDefault;

  Vendor(Factory factory) {
    this(factory, true);
  }

  /** One that does not run by default runs when {@code -Ddatabases} names it. */
  Vendor(Factory factory, boolean byDefault) {
    this.factory = factory;
    this.byDefault = byDefault;
  }

  public static Vendor named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** Those that {@code -Ddatabases=h2,mariadb} names, or else all that run by default. */
  public static List<Vendor> selected() {
    String names = System.getProperty("databases", "");
    return names.isEmpty()
        ? Stream.of(values()).filter(vendor -> vendor.byDefault).toList()
        : Stream.of(names.split(",")).map(Vendor::named).toList();
  }

  /** The routes that {@code -Droutes=memory,pushdown} names, or else those of its gaps file. */
  public List<String> routes() {
    String names = System.getProperty("routes", "");
    return names.isEmpty() ? gaps.words(Rule.ROUTES) : List.of(names.split(","));
  }

  public Gaps gaps() {
    return gaps;
  }

  /** A fresh, empty database, which closing drops. */
  public TestDatabase createDatabase() throws SQLException {
    return factory.create();
  }
}
