package io.connex.source;

import io.connex.dialect.ColumnType;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.sql.SQLException;
import java.util.List;

/** Moves values between one database and the engine, where all are numbers. */
public interface Transport {
  /** Reads some fetches in one statement, and gives the rows of each. */
  List<Rows> read(List<Fetch> fetches, Dictionary dictionary, Workspace workspace)
      throws SQLException;

  /** Whether a type's numbers are ids in the dictionary, which say nothing of order. */
  boolean usesDictionary(ColumnType type);

  /** The text that a value of a text type stands for. */
  String textOf(int id, Dictionary dictionary);

  /** The reverse, which adds the text to the dictionary if it is new. */
  int idOf(String text, Dictionary dictionary);

  /** Whether {@link #table} holds a text once, however many of its rows have it. */
  default boolean sendsEachTextOnce() {
    return false;
  }

  /** Whether it is sure to take each batch of a result, once it has taken the first. */
  default boolean takesBatches() {
    return true;
  }

  /** A subquery with these rows, in columns {@code c0}, {@code c1} and so on, in their order. */
  SqlText table(int size, List<Values> columns, Dictionary dictionary);

  /** The columns of one fetch. */
  record Rows(int size, List<Column> columns) {}

  /** Numbers that stand for values of a type. */
  record Values(Column column, ColumnType type) {}
}
