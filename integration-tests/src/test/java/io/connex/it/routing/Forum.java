package io.connex.it.routing;

import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.SQLException;

/** Users with posts and comments. User 1 wrote a tenth of everything. */
final class Forum {
  /** Lacks its GROUP BY, so that a WHERE can come first. */
  static final String CHILDREN =
      "SELECT u.id, COUNT(DISTINCT p.id), COUNT(DISTINCT c.id) FROM users u"
          + " LEFT JOIN posts p ON p.user_id = u.id LEFT JOIN comments c ON c.user_id = u.id";

  private Forum() {}

  static TestDatabase on(Vendor vendor) throws SQLException {
    TestDatabase database = vendor.createDatabase();
    String author = "CASE WHEN MOD(x, 10) = 0 THEN 1 ELSE MOD(x, 20000) + 1 END AS user_id";
    database.createTable("users", "x AS id, MOD(x, 7) AS land", 20_000);
    database.createTable("posts", "x AS id, " + author, 100_000);
    database.createTable("comments", "x AS id, " + author, 100_000);
    database.execute(
        "CREATE UNIQUE INDEX users_id ON users (id)",
        "CREATE INDEX posts_user ON posts (user_id)",
        "CREATE INDEX comments_user ON comments (user_id)");
    return database;
  }
}
