package io.connex.source.sqlite;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Probe;
import io.connex.dialect.Types;
import io.connex.source.generic.NullableKeys;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives an expression the type that its affinity, or else its own first values, suggest. In SQLite
 * only values have types, so {@link SqliteTransfer} checks each one that is read, and the statement
 * is planned again with a wider type if one does not fit.
 */
final class SqliteTypes extends Types implements NullableKeys {
  private static final int ROWS_TO_LOOK_AT = 100;

  SqliteTypes(Probe database) {
    super(database);
  }

  @Override
  public List<ColumnType> typesOf(List<String> expressions, String from) throws SQLException {
    List<ColumnType> types = new ArrayList<>();
    for (String expression : expressions) {
      types.add(typeOf(expression, from));
    }
    return types;
  }

  private ColumnType typeOf(String expression, String from) throws SQLException {
    Bytecode program = Bytecode.comparing(database, expression, from);
    Bytecode.Step comparison = program.finalComparison();
    if (comparison.isCollated()) {
      return ColumnType.of(Kind.OTHER, "text under " + comparison.p4().replaceFirst("-\\w+$", ""));
    }
    Affinity affinity = Affinity.of(comparison.p5());
    StorageClasses content =
        switch (affinity) {
          case TEXT -> StorageClasses.TEXT;
          case INTEGER -> StorageClasses.INTEGER;
          case REAL -> StorageClasses.NUMBER;
          case NONE, BLOB, NUMERIC ->
              program.streams() ? sample(expression, from) : StorageClasses.UNSEEN;
        };
    return content.under(affinity);
  }

  private StorageClasses sample(String expression, String from) throws SQLException {
    List<String> classes =
        database.rows(
            "SELECT typeof(" + expression + ")" + from + " LIMIT " + ROWS_TO_LOOK_AT,
            row -> row.getString(1));
    if (classes.stream().allMatch("null"::equals)) {
      return StorageClasses.UNSEEN;
    }
    return classes.contains("text") ? StorageClasses.TEXT : StorageClasses.NUMBER;
  }

  @Override
  public ResultSetMetaData describeAnswer(
      @Nullable ResultSetMetaData own, ResultSetMetaData answer, boolean hasParameters) {
    return own == null ? answer : AnswerDescription.of(own, answer);
  }

  /** A key may hold NULL many times, unless it says otherwise or is the row id, with no index. */
  @Override
  public List<String> primaryKeyOf(List<String> table) throws SQLException {

    return database.rows(
        """
        SELECT name FROM pragma_table_info(%1$s) WHERE pk AND NOT EXISTS (
          SELECT 1 FROM pragma_table_info(%1$s) c, pragma_index_list(%1$s) i
          WHERE c.pk AND NOT c.`notnull` AND i.origin = 'pk')"""
            .formatted(arguments(table)),
        row -> row.getString(1));
  }

  @Override
  public List<String> nullableKeyOf(List<String> table) throws SQLException {
    return database.rows(
        "SELECT name FROM pragma_table_info(" + arguments(table) + ") WHERE pk",
        row -> row.getString(1));
  }

  /** A table as a pragma function takes it. */
  private String arguments(List<String> table) {
    return database.bind(table.get(table.size() - 1))
        + (table.size() > 1 ? ", " + database.bind(table.get(0)) : "");
  }
}
