package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The caller's parameters as the server has read them. Two fetches with equal values are then equal
 * whichever setters were used, and a value such as 'now' means one moment in all statements.
 *
 * @param types those in the original statement, which a fragment of it might not imply
 */
record PostgresParameters(List<String> types, List<UntypedText> values) {
  static final PostgresParameters NONE = new PostgresParameters(List.of(), List.of());

  /**
   * Queues a query that has the original in FROM. That is parsed first, and so gives the parameters
   * their types. Unlike a cast to text, {@code concat_ws} keeps padding. It gives '' for NULL, and
   * else '=' and the text.
   */
  static Supplier<PostgresParameters> ask(SqlText original, Pipeline pipeline) {
    long count = original.pieces().stream().filter(SqlText.Parameter.class::isInstance).count();
    StringBuilder items = new StringBuilder("current_setting('extra_float_digits')");
    for (int index = 1; index <= count; index++) {
      items.append(", pg_catalog.format_type(pg_catalog.pg_typeof($").append(index);
      items.append("), -1), pg_catalog.concat_ws('=', '', $").append(index).append(')');
    }
    Supplier<List<String>> texts =
        pipeline.query(
            SqlText.of(
                "SELECT unnest(ARRAY[" + items + "]) FROM ", PostgresTypes.oneRowOver(original)),
            rows -> SqlExecutor.readAll(rows, row -> row.getString(1)));
    return () -> of(texts.get());
  }

  private static PostgresParameters of(List<String> texts) {
    if (Integer.parseInt(texts.get(0)) < 1) {
      throw new Declined(
          "a parameter may be rounded while extra_float_digits is below 1; set it to 1");
    }
    List<String> types = new ArrayList<>();
    List<UntypedText> values = new ArrayList<>();
    for (int at = 1; at < texts.size(); at += 2) {
      String printed = texts.get(at + 1);
      types.add(texts.get(at));
      values.add(new UntypedText(printed.isEmpty() ? null : printed.substring(1)));
    }
    return new PostgresParameters(types, values);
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
              return SqlText.of(
                  " CAST(", new SqlText.Value(values.get(at)), " AS " + types.get(at) + ") ");
            });
    if (bound.pieces().stream().filter(SqlText.Value.class::isInstance).count()
        > Pipeline.MAX_BOUND) {
      throw new Declined(
          Code.RESOURCE, "a statement would have more than " + Pipeline.MAX_BOUND + " parameters");
    }
    return bound;
  }
}
