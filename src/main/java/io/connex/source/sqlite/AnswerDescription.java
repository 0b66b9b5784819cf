package io.connex.source.sqlite;

import io.connex.source.generic.Forwarder;
import java.lang.reflect.Method;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Describes the columns of an answer. The driver does so by its declared type and by the value in
 * the current row. The caller's own query knows the first, and Connex's answer the second.
 */
final class AnswerDescription extends Forwarder {
  /** For each class of value, the JDBC types that a declaration can put in place of the usual. */
  private static final Map<Integer, Set<Integer>> DECLARABLE =
      Map.of(
          Types.INTEGER,
          Set.of(
              Types.BOOLEAN,
              Types.TINYINT,
              Types.SMALLINT,
              Types.BIGINT,
              Types.DATE,
              Types.TIMESTAMP),
          Types.FLOAT,
          Set.of(Types.DECIMAL, Types.DOUBLE, Types.NUMERIC, Types.REAL),
          Types.VARCHAR,
          Set.of(Types.CHAR, Types.CLOB, Types.DATE, Types.TIMESTAMP),
          Types.BLOB,
          Set.of(Types.BINARY));

  private final ResultSetMetaData own;
  private final ResultSetMetaData answer;

  private AnswerDescription(ResultSetMetaData own, ResultSetMetaData answer) {
    this.own = own;
    this.answer = answer;
  }

  static ResultSetMetaData of(ResultSetMetaData own, ResultSetMetaData answer) {
    return new AnswerDescription(own, answer).as(ResultSetMetaData.class);
  }

  @Override
  protected @Nullable Object answer(Call call) throws Throwable {
    int column =
        !call.arguments().isEmpty() && call.arguments().get(0) instanceof Integer given ? given : 0;
    return switch (call.name()) {
      case "getColumnClassName" -> call.on(answer);
      case "getColumnType" -> typeOf(column);
      case "getColumnTypeName", "isSigned" -> call.on(isDeclared(column) ? own : answer);
      default -> call.on(own);
    };
  }

  /** Without a row, the driver calls NUMERIC whatever has no declared type. */
  private boolean isDeclared(int column) throws SQLException {
    if (!own.getColumnTypeName(column).equals("NUMERIC") || own.getPrecision(column) > 0) {
      return true;
    }
    try {
      // No JDBC method tells that from a column that is declared NUMERIC.
      Method declaration =
          Class.forName("org.sqlite.jdbc3.JDBC3ResultSet", false, own.getClass().getClassLoader())
              .getDeclaredMethod("getColumnDeclType", int.class);
      return declaration.trySetAccessible()
          && declaration.getDeclaringClass().isInstance(own)
          && declaration.invoke(own, column) != null;
    } catch (ReflectiveOperationException anotherDriver) {
      return false;
    }
  }

  private int typeOf(int column) throws SQLException {
    if (!isDeclared(column)) {
      return answer.getColumnType(column);
    }
    int declared = own.getColumnType(column);
    String className = answer.getColumnClassName(column);
    int usual =
        switch (className) {
          case "java.lang.Integer", "java.lang.Long" -> Types.INTEGER;
          case "java.lang.Double" -> Types.FLOAT;
          case "java.lang.String" -> Types.VARCHAR;
          // A blob and a NULL have one class name.
          default -> answer.getColumnType(column) == Types.BLOB ? Types.BLOB : declared;
        };
    boolean unknownName =
        declared == Types.NUMERIC && !own.getColumnTypeName(column).equals("NUMERIC");
    if (!unknownName && DECLARABLE.getOrDefault(usual, Set.of()).contains(declared)) {
      return declared;
    }
    return className.equals("java.lang.Long") ? Types.BIGINT : usual;
  }
}
