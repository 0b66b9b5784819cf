package io.connex.benchmark;

import io.connex.ConnexDataSource;
import io.connex.it.support.DataFolder;
import io.connex.it.support.Explanation;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.Vendor;
import io.connex.it.support.Workload;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/** One contender's connection, and the work that is timed on it. */
final class Runner {
  private static final String H2_URL =
      "jdbc:h2:mem:benchmark;DB_CLOSE_DELAY=-1;OPTIMIZE_REUSE_RESULTS=FALSE"
          + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH";

  /** The timed work. It returns the answer, which the floor does not have. */
  interface Task {
    @Nullable Rows run() throws SQLException;
  }

  private final Contender contender;
  private final UrlDatabase server;
  private final Connection connection;
  private final int limitSeconds;

  /** Connects, and loads the data if the contender holds its own copy. */
  Runner(Contender contender, UrlDatabase server, DataFolder data, int limitSeconds)
      throws IOException, SQLException {
    this.contender = contender;
    this.server = server;
    this.limitSeconds = limitSeconds;
    this.connection =
        switch (contender) {
          case POSTGRES, TRINO, EXPERT, FLOOR -> server.plain();
          case POOLED ->
              new ConnexDataSource(server.connexUrl(contender.connexSettings())).getConnection();
          case H2 -> loadH2(data);
          case DUCKDB -> DuckDb.load(data, "jdbc:duckdb:");
          default -> server.connex(contender.connexSettings());
        };
  }

  private static Connection loadH2(DataFolder data) throws IOException, SQLException {
    UrlDatabase h2 = new UrlDatabase(Vendor.H2, H2_URL);
    data.loadInto(h2);
    return h2.plain();
  }

  Task task(String name, String sql) throws SQLException {
    if (contender == Contender.EXPERT) {
      String rewrite = rewriteOf(name);
      return () -> answer(rewrite);
    }
    if (contender != Contender.FLOOR) {
      return () -> answer(sql);
    }
    List<String> fetches = fetchesOf(sql);
    return () -> {
      for (String fetch : fetches) {
        drain(fetch);
      }
      return null;
    };
  }

  /** What {@code EXPLAIN CONNEX} says, or no lines if this contender has nothing to explain. */
  Explanation explain(String sql) throws SQLException {
    return contender.isConnex() && contender != Contender.NATIVE
        ? Explanation.of(connection, sql)
        : new Explanation(List.of());
  }

  private Rows answer(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(limitSeconds);
      try (ResultSet result = statement.executeQuery(sql)) {
        return Rows.read(result);
      }
    }
  }

  private static String rewriteOf(String name) throws SQLException {
    try {
      return new Workload(SkewedData.resource("rewrites"))
          .queries().stream()
              .filter(rewrite -> rewrite.name().equals(name))
              .findFirst()
              .orElseThrow(() -> new SQLException("there is no rewrite", SqlErrors.DECLINED))
              .sql();
    } catch (IOException unreadable) {
      throw new SQLException(unreadable);
    }
  }

  private List<String> fetchesOf(String sql) throws SQLException {
    try (Connection connex = server.connex(Contender.MEMORY.connexSettings())) {
      List<String> fetches = Explanation.of(connex, sql).fetches().stream().distinct().toList();
      if (fetches.isEmpty()) {
        throw new SQLException("EXPLAIN CONNEX names no fetch", SqlErrors.DECLINED);
      }
      return fetches;
    }
  }

  private void drain(String fetch) throws SQLException {
    CopyOut copy =
        connection
            .unwrap(PGConnection.class)
            .getCopyAPI()
            .copyOut("COPY (" + fetch + ") TO STDOUT (FORMAT binary)");
    while (copy.isActive()) {
      copy.readFromCopy();
    }
  }
}
