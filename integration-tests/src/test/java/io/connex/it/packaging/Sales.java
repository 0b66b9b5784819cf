package io.connex.it.packaging;

import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.SQLException;

/** A table whose self-join fans out, on PostgreSQL. */
final class Sales {
  static final String QUERY =
      "SELECT a.city, COUNT(*) AS pairs, SUM(b.amount) AS total FROM sale a"
          + " JOIN sale b ON a.product = b.product GROUP BY a.city ORDER BY a.city";

  private Sales() {}

  static TestDatabase create() throws SQLException {
    TestDatabase database = Vendor.POSTGRESQL.createDatabase();
    database.execute(
        "CREATE TABLE sale (city text, product int, amount numeric(8, 2))",
        "INSERT INTO sale SELECT (ARRAY['Boston', 'Lima', 'Osaka'])[1 + n % 3], n % 7, n / 4.0"
            + " FROM generate_series(1, 500) n");
    return database;
  }
}
