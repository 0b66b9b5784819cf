package io.connex.route.result;

import io.connex.algebra.Declined;
import io.connex.source.Session;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The last check on a statement of Connex's own, before the caller reads its rows.
 *
 * @param original how the database described the caller's statement
 */
record ResultTypes(Session session, @Nullable ResultSetMetaData original) {
  /** The description of some rows for the caller. */
  ResultSetMetaData describe(ResultSet rows) throws SQLException {
    return session.describeAnswer(original, rows.getMetaData());
  }

  /** Declines if the caller is to see the original's types, and the rows have others. */
  @SuppressWarnings("ReferenceEquality")
  void require(ResultSet rows) throws SQLException {
    ResultSetMetaData described = describe(rows);
    ResultSetMetaData actual = rows.getMetaData();
    for (int column = 1; described == original && column <= described.getColumnCount(); column++) {
      if (described.getColumnCount() != actual.getColumnCount()
          || !session.readsAlike(described.getColumnType(column), actual.getColumnType(column))) {
        throw new Declined("a column would have another type", described.getColumnLabel(column));
      }
    }
  }
}
