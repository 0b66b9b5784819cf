package io.connex.jdbc;

import io.connex.route.Router;
import io.connex.route.common.Request;
import io.connex.route.common.Settings;
import io.connex.route.result.Outcome;
import io.connex.route.run.ConnexRuntime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Stands in for the router, so that a test decides what becomes of each SELECT. */
final class ScriptedRouting extends Router implements AutoCloseable {
  @FunctionalInterface
  interface Script {
    Outcome route(Request request) throws SQLException;
  }

  final Connection vendor;
  final Connection connection;
  final List<Request> requests = new ArrayList<>();
  final List<Long> reportedNanos = new ArrayList<>();
  int looks;
  Script script = request -> passThrough();

  ScriptedRouting() throws SQLException {
    this(DriverManager.getConnection("jdbc:h2:mem:"));
  }

  private ScriptedRouting(Connection vendor) {
    super(vendor, Settings.DEFAULTS, new ConnexRuntime());
    this.vendor = vendor;
    this.connection = new ConnexConnection(vendor, this);
  }

  Outcome passThrough() {
    return new Outcome.PassThrough(reportedNanos::add);
  }

  /** Answers with the rows of another text, under the metadata of the request's. */
  Outcome.Answered answer(Request request, String rewritten) throws SQLException {
    PreparedStatement described = vendor.prepareStatement(request.sql());
    PreparedStatement result = request.resultStatements().prepare(rewritten);
    for (int i = 1; i <= result.getParameterMetaData().getParameterCount(); i++) {
      request.parameters().bind(i, result, i);
    }
    return new Outcome.Answered(
        result.executeQuery(), described.getMetaData(), List.of(result, described));
  }

  @Override
  public boolean mayAnswer(String sql) {
    looks++;
    return sql.startsWith("SELECT");
  }

  @Override
  public Outcome route(Request request) throws SQLException {
    requests.add(request);
    return script.route(request);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
