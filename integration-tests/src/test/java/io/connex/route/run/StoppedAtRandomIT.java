package io.connex.route.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Answer;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.route.common.Deadlines;
import io.connex.route.common.Request;
import io.connex.route.result.Outcome;
import io.connex.source.Cancellation;
import io.connex.source.Database;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.source.registry.Databases;
import io.connex.vocabulary.SqlText;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Deadlines that fall before, within and just after a statement leave no trace. */
@ParameterizedClass
@EveryVendor
class StoppedAtRandomIT {
  private static final int ROUNDS = Integer.getInteger("rounds", 100);
  private static final String HEAD =
      "SELECT a.k, COUNT(*) FROM t a, t b, (SELECT n FROM t WHERE n <= ";
  private static final String TAIL = " GROUP BY n) c WHERE a.n + b.n > c.n GROUP BY a.k ORDER BY 1";
  private static final SqlText TEXT = SqlText.of(HEAD, new SqlText.Parameter(1), TAIL);
  private static final List<Integer> VALUES = List.of(1, 2, 8);

  @Parameter private Vendor vendor;

  private final Deadlines deadlines = new Deadlines();
  private final Random random = new Random(1);
  private final List<List<List<String>>> expected = new ArrayList<>();
  private TestDatabase data;
  private Connection connection;
  private Database database;
  private PreparedStatement statement;

  /** It follows the statement's real time, so that about half of the runs are stopped. */
  private double typicalLimit = 5e6;

  private int stopped;

  @BeforeEach
  void connect() throws SQLException {
    data = vendor.createDatabase();
    data.createTable("t", "x AS n, x % 5 AS k", 60);
    data.execute("CREATE TABLE written (n INT)");

    connection = data.plain();
    if (vendor == Vendor.H2) {
      // The default, under which H2 keeps the last result of each query.
      Sql.execute(connection, "SET OPTIMIZE_REUSE_RESULTS 1");
    }
    database = Databases.databaseOf(connection);
    statement = connection.prepareStatement(TEXT.toString());
    for (int value : VALUES) {
      expected.add(Query.of(HEAD + value + TAIL).run(connection).texts());
    }
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
    data.close();
  }

  @Test
  void triesInAutoCommit() throws SQLException {
    writeAndTry();
    assertThat(Sql.value(connection, "SELECT COUNT(*) FROM written")).isEqualTo("" + ROUNDS);
  }

  @Test
  void triesInATransaction() throws SQLException {
    connection.setAutoCommit(false);
    writeAndTry();
    assertThat(Sql.value(connection, "SELECT COUNT(*) FROM written")).isEqualTo("" + ROUNDS);
    connection.rollback();
    assertThat(Sql.value(connection, "SELECT COUNT(*) FROM written")).isEqualTo("0");
  }

  @Test
  void connexsOwnStatements() throws SQLException {
    for (int round = 0; round < ROUNDS; round++) {
      int which = random.nextInt(VALUES.size());
      Session session = database.open(executorFor(VALUES.get(which)));
      SqlExecutor executor = session.executor();
      executor.quirks().flush();
      Deadlines.Watch watch = deadlines.after(executor.cancellation(), nextLimit());
      try {
        assertThat(executor.query(TEXT, Answer::read).texts()).isEqualTo(expected.get(which));
        watch.end();
        adapt(true);
      } catch (SQLException failure) {
        assertThat(watch.end()).as("%s", failure).isTrue();
        adapt(false);
      }
      session.abandon();
      statement.setInt(1, VALUES.get(which));
      assertThat(Answer.read(statement.executeQuery()).texts()).isEqualTo(expected.get(which));
    }
    assertThat(stopped).isBetween(1, ROUNDS - 1);
  }

  private void writeAndTry() throws SQLException {
    for (int round = 0; round < ROUNDS; round++) {
      Sql.execute(connection, "INSERT INTO written VALUES (1)");
      int which = random.nextInt(VALUES.size());
      statement.setInt(1, VALUES.get(which));
      SqlExecutor executor = executorFor(VALUES.get(which));
      TryScope scope = database.tryScope(executor).orElseThrow();
      Request.Original original =
          scope.closesStatement()
              ? new StatementCopy(TEXT, executor, connection::prepareStatement)
              : new OwnStatement();
      double limit = nextLimit();
      boolean answered =
          new NativeTry(scope, original, executor.cancellation(), deadlines)
              .run(limit, () -> limit)
              .answered();
      adapt(answered);
      if (answered && original instanceof StatementCopy copy) {
        try (Outcome.Answered answer = (Outcome.Answered) copy.answer()) {
          assertThat(Answer.read(answer.rows()).texts()).isEqualTo(expected.get(which));
        }
      } else if (answered) {
        assertThat(Answer.read(statement.getResultSet()).texts()).isEqualTo(expected.get(which));
      }
      assertThat(Answer.read(statement.executeQuery()).texts()).isEqualTo(expected.get(which));
    }
    assertThat(stopped).isBetween(1, ROUNDS - 1);
  }

  private double nextLimit() {
    return 2 * typicalLimit * random.nextDouble();
  }

  private void adapt(boolean answered) {
    typicalLimit *= answered ? 0.8 : 1.25;
    stopped += answered ? 0 : 1;
  }

  private SqlExecutor executorFor(int value) {
    return new SqlExecutor(
        connection,
        (index, target, position) -> target.setInt(position, value),
        new Cancellation());
  }

  private final class OwnStatement implements Request.Original {
    @Override
    public boolean run() throws SQLException {
      return statement.execute();
    }

    @Override
    public void cancel() throws SQLException {
      statement.cancel();
    }
  }
}
