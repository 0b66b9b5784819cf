package io.connex.jdbc;

import static java.sql.ResultSet.CONCUR_READ_ONLY;
import static java.sql.ResultSet.CONCUR_UPDATABLE;
import static java.sql.ResultSet.TYPE_FORWARD_ONLY;
import static java.sql.ResultSet.TYPE_SCROLL_INSENSITIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.route.result.Outcome;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.h2.jdbc.JdbcConnection;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What reaches the router, and what the wrappers make of its outcome. */
class StatementRoutingTest {
  private static final String QUERY = "SELECT 0 AS total";
  private static final String REWRITTEN = "SELECT x AS c1 FROM SYSTEM_RANGE(1, 9)";

  @AutoClose private final ScriptedRouting routing = new ScriptedRouting();
  private final Connection connection = routing.connection;
  private final List<Outcome.Answered> answers = new ArrayList<>();

  StatementRoutingTest() throws SQLException {}

  private void answerFromNowOn() {
    routing.script =
        request -> {
          answers.add(routing.answer(request, REWRITTEN));
          return answers.get(answers.size() - 1);
        };
  }

  @Test
  void aPassThroughRunsTheOriginalAndReportsItsTime() throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery(QUERY);
    assertThat(rows.next()).isTrue();
    assertThat(rows.getInt("total")).isZero();
    assertThat(routing.reportedNanos).hasSize(1).allMatch(nanos -> nanos > 0);
  }

  @Test
  void aPreparedStatementIsLookedAtOnce() throws SQLException {
    PreparedStatement statement = connection.prepareStatement(QUERY);
    statement.execute();
    statement.executeQuery();
    assertThat(routing.looks).isEqualTo(1);
    assertThat(routing.requests).hasSize(2);
  }

  @Test
  void whatOnlyTheVendorCanDoIsNotRouted() throws SQLException {
    connection.createStatement(TYPE_FORWARD_ONLY, CONCUR_UPDATABLE).executeQuery(QUERY);
    connection.prepareStatement(QUERY, TYPE_FORWARD_ONLY, CONCUR_UPDATABLE).executeQuery();
    connection.prepareStatement(QUERY, Statement.RETURN_GENERATED_KEYS).execute();
    connection.createStatement().execute(QUERY, new int[] {1});
    connection.prepareCall(QUERY).executeQuery();
    Statement unescaped = connection.createStatement();
    unescaped.setEscapeProcessing(false);
    unescaped.executeQuery(QUERY);
    assertThat(routing.requests).isEmpty();

    connection.createStatement().execute(QUERY, Statement.NO_GENERATED_KEYS);
    assertThat(routing.requests).hasSize(1);
  }

  @Test
  void anAnswerHasTheOriginalLabelsOnly() throws SQLException {
    answerFromNowOn();
    ResultSet rows = connection.createStatement().executeQuery(QUERY);
    rows.next();
    assertThat(rows.getMetaData().getColumnLabel(1)).isEqualTo("TOTAL");
    assertThat(rows.getObject("Total", Long.class)).isEqualTo(1);
    assertThatThrownBy(() -> rows.getInt("c1")).hasMessageContaining("not found");
  }

  @Test
  void theResultStatementIsSetUpLikeTheCallers() throws SQLException {
    answerFromNowOn();
    Statement statement = connection.createStatement(TYPE_SCROLL_INSENSITIVE, CONCUR_READ_ONLY);
    statement.setFetchSize(2);
    statement.setMaxRows(4);
    ResultSet rows = statement.executeQuery(QUERY);
    assertThat(rows.last()).isTrue();
    assertThat(rows.getRow()).isEqualTo(4);
    assertThat(answers.get(0).statements().get(0).getFetchSize()).isNotEqualTo(2);

    connection.setAutoCommit(false);
    statement.executeQuery(QUERY);
    assertThat(answers.get(1).statements().get(0).getFetchSize()).isEqualTo(2);
  }

  @Test
  void theVendorStatementsOfAnAnswerAreAlwaysClosed() throws SQLException {
    answerFromNowOn();
    Statement statement = connection.createStatement();
    statement.executeQuery(QUERY).close();
    statement.executeQuery(QUERY);
    statement.executeQuery(QUERY);
    statement.executeUpdate("SET @a = 1");
    statement.execute(QUERY);
    statement.getMoreResults();
    statement.execute(QUERY);
    statement.close();
    assertThat(answers).hasSize(5);
    for (Outcome.Answered answer : answers) {
      assertThat(answer.statements().get(0).isClosed()).isTrue();
      assertThat(answer.statements().get(1).isClosed()).isTrue();
    }
  }

  @Test
  void aClosedStatementIsNotRouted() throws SQLException {
    Statement statement = connection.createStatement();
    statement.close();
    assertThatThrownBy(() -> statement.executeQuery(QUERY)).hasMessageContaining("closed");
    assertThat(routing.requests).isEmpty();
  }

  @Test
  void unwrapRecursesToTheVendor() throws SQLException {
    Connection twice = new ConnexConnection(connection, routing);
    assertThat(twice.unwrap(Connection.class)).isSameAs(twice);
    assertThat(twice.isWrapperFor(JdbcConnection.class)).isTrue();
    assertThat(twice.unwrap(JdbcConnection.class)).isSameAs(routing.vendor);
    assertThat(twice.isWrapperFor(String.class)).isFalse();
    assertThatThrownBy(() -> twice.unwrap(String.class)).isInstanceOf(SQLException.class);
  }
}
