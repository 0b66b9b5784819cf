package io.connex.it.wrappers;

import io.connex.it.support.SqlErrors;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Wrapper;
import java.util.ArrayList;
import java.util.List;

/** What a client saw, call by call: each value, or the error in its place. */
final class Transcript {
  @FunctionalInterface
  interface Observation {
    Object make() throws SQLException;
  }

  private final List<String> lines = new ArrayList<>();

  void see(String what, Observation observation) {
    try {
      Object seen = observation.make();
      // Where a driver allows a call that others refuse, the result's identity does not count.
      lines.add(what + ": " + (seen instanceof Wrapper ? "an object of the driver's" : seen));
    } catch (SQLException e) {
      lines.add(what + " fails: " + e.getSQLState() + " " + SqlErrors.messageOf(e));
    }
  }

  void seeRows(ResultSet rows) throws SQLException {
    while (rows.next()) {
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
        see("row", rows::getRow);
        lines.add(rows.getString(i));
      }
    }
  }

  List<String> lines() {
    return lines;
  }
}
