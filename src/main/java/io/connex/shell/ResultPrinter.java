package io.connex.shell;

import java.io.IOException;
import java.sql.SQLException;

/** One output format. */
interface ResultPrinter {
  void printRows(TextRows rows) throws SQLException, IOException;

  void printUpdateCount(int count) throws IOException;
}
