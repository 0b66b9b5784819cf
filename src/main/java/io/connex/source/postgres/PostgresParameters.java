package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * The caller's parameters as the server has read them. Two fetches with equal values are then equal
 * whichever setters were used, and a value such as 'now' means one moment in all statements.
 *
 * @param types those in the original statement, which a fragment of it might not imply
 */
record PostgresParameters(List<String> types, List<UntypedText> values) {
  static final PostgresParameters NONE = new PostgresParameters(List.of(), List.of());

  /** The most that every supported driver binds in one statement. */
  private static final int MAX_BOUND = Short.MAX_VALUE;

  static PostgresParameters of(PreparedStatement original, SqlExecutor executor)
      throws SQLException {
    ParameterMetaData parameters = original.getParameterMetaData();
    List<String> types = new ArrayList<>();
    List<SqlText> printed = new ArrayList<>();
    for (int index = 1; index <= parameters.getParameterCount(); index++) {
      String type = parameters.getParameterTypeName(index);
      types.add(type);
      // Unlike a cast to text, this keeps padding. It gives '' for NULL, and else '=' and the text.
      printed.add(
          SqlText.of(
              "pg_catalog.concat_ws('=', '', ", cast(new SqlText.Parameter(index), type), ")"));
    }
    printed.add(SqlText.of("current_setting('extra_float_digits')"));
    List<String> texts =
        executor.query(
            SqlText.of("SELECT unnest(ARRAY[", SqlText.join(", ", printed), "])"),
            rows -> SqlExecutor.readAll(rows, row -> row.getString(1)));
    if (Integer.parseInt(texts.get(types.size())) < 1) {
      throw new Declined("a parameter may be rounded while extra_float_digits is below 1");
    }
    return new PostgresParameters(
        types,
        texts.stream()
            .limit(types.size())
            .map(text -> new UntypedText(text.isEmpty() ? null : text.substring(1)))
            .toList());
  }

  /** The text with a bound value in place of each parameter. */
  SqlText putInto(SqlText text) {
    if (types.isEmpty()) {
      return text;
    }
    SqlText bound =
        text.replace(
            SqlText.Parameter.class,
            parameter -> {
              int at = parameter.index() - 1;
              return cast(new SqlText.Value(values.get(at)), types.get(at));
            });
    if (bound.pieces().stream().filter(SqlText.Value.class::isInstance).count() > MAX_BOUND) {
      throw new Declined(
          Code.RESOURCE, "a statement would have more than " + MAX_BOUND + " parameters");
    }
    return bound;
  }

  /** The driver quotes only the name of a type that is not on the search path. */
  private static SqlText cast(SqlText.Piece value, String type) {
    String name = type.startsWith("\"") ? type : SqlText.quote(type);
    return SqlText.of(" CAST(", value, " AS " + name + ") ");
  }
}
