package io.connex.source.generic;

import io.connex.dialect.Probe;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Lets a dialect handle SQL as strings, in which each parameter and value has a placeholder. */
public final class BindingProbe implements Probe {
  /** Random, so that no text of the user's can pass for a placeholder. */
  private final String mark = "?" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ":";

  private final List<SqlText.Piece> pieces = new ArrayList<>();
  private final SqlExecutor executor;

  public BindingProbe(SqlExecutor executor) {
    this.executor = executor;
  }

  /** The text for a dialect, with any blocks as the user wrote them. */
  String print(SqlText text) {
    StringBuilder sql = new StringBuilder();
    for (SqlText.Piece piece : text.original().pieces()) {
      if (piece instanceof SqlText.Text characters) {
        sql.append(characters.sql());
      } else if (!(piece instanceof SqlText.Mark)) {
        sql.append(placeholder(piece));
      }
    }
    return sql.toString();
  }

  /** What a dialect wrote, with each placeholder as the piece that it stands for. */
  SqlText parse(String sql) {
    SqlText.Builder text = new SqlText.Builder();
    int done = 0;
    for (int start = sql.indexOf(mark); start >= 0; start = sql.indexOf(mark, done)) {
      int end = sql.indexOf('?', start + 1);
      text.add(sql.substring(done, start));
      text.add(pieces.get(Integer.parseInt(sql, start + mark.length(), end, 10)));
      done = end + 1;
    }
    return text.add(sql.substring(done)).build();
  }

  private String placeholder(SqlText.Piece piece) {
    // A parameter keeps its placeholder, so that a dialect can tell a text that it has seen.
    int known = piece instanceof SqlText.Parameter ? pieces.indexOf(piece) : -1;
    if (known < 0) {
      pieces.add(piece);
    }
    return mark + (known < 0 ? pieces.size() - 1 : known) + "?";
  }

  @Override
  public Connection connection() {
    return executor.connection();
  }

  @Override
  public String bind(Object value) {
    return placeholder(new SqlText.Value(value));
  }

  @Override
  public <T> List<T> rows(String query, Reader<ResultSet, T> row) throws SQLException {
    return executor.query(parse(query), rows -> SqlExecutor.readAll(rows, row));
  }

  @Override
  public <T> T describe(String query, Reader<ResultSetMetaData, T> columns) throws SQLException {
    try (PreparedStatement statement = executor.prepareToDescribe(parse(query))) {
      ResultSetMetaData described = executor.metadataOf(statement);
      if (described == null) {
        throw new UnsupportedOperationException("the driver cannot describe a query");
      }
      return columns.read(described);
    }
  }

  @Override
  public void command(String sql) throws SQLException {
    executor.command(sql);
  }
}
