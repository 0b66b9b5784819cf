package io.connex.source.postgres;

import io.connex.dialect.Probe.Reader;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Puts questions to the catalog, unless the answer is known. A question waits in the pipeline until
 * some answer is needed, so those that are put together share a round trip.
 */
final class CatalogQueries {

  private static final int BYTES_PER_ITEM = 200;

  private final SqlExecutor executor;
  private final Pipeline pipeline;
  private final KnownAnswers known;
  private final Map<List<String>, Supplier<?>> asked = new HashMap<>();

  CatalogQueries(SqlExecutor executor, Pipeline pipeline, KnownAnswers known) {
    this.executor = executor;
    this.pipeline = pipeline;
    this.known = known;
  }

  /** Something for each row of a fixed query. */
  <T> Supplier<List<T>> list(SqlText query, Reader<ResultSet, T> readRow) {
    List<String> key = keyOf(query.toString(), query);
    return ask(
        key,
        () -> pipeline.fixedQuery(query, rows -> keep(key, SqlExecutor.readAll(rows, readRow))));
  }

  /** What a query that holds the user's SQL shows of types, whatever its literals' values are. */
  <T> Supplier<List<T>> probe(SqlText query, Reader<ResultSet, List<T>> reader) {
    List<String> key = shapeOf(query);
    return ask(key, () -> pipeline.query(query, rows -> keep(key, reader.read(rows))));
  }

  /** The labels of a query's columns. Running it instead would take the right to read them all. */
  List<String> labelsOf(SqlText query) {
    List<String> key = shapeOf(SqlText.of("DESCRIBE ", query));
    return this.<String>ask(key, () -> () -> keep(key, executor.labelsOf(query))).get();
  }

  /** Equal keys come from equal queries, which are always read in the same way. */
  @SuppressWarnings("unchecked")
  private <T> Supplier<List<T>> ask(List<String> key, Supplier<Supplier<List<T>>> enqueue) {
    List<T> answer = (List<T>) known.get(key);
    return answer != null
        ? () -> answer
        : (Supplier<List<T>>) asked.computeIfAbsent(key, absent -> enqueue.get());
  }

  private <T> List<T> keep(List<String> key, List<T> items) {
    List<T> answer = List.copyOf(items);
    known.put(key, answer, (long) BYTES_PER_ITEM * answer.size());
    return answer;
  }

  /** A parameter counts by its type alone. */
  private List<String> shapeOf(SqlText query) {
    return keyOf(LiteralMask.apply(executor.quirks().rewrite(query).toString()), query);
  }

  /** The text, and then each value that is bound in the query. */
  static List<String> keyOf(String text, SqlText query) {
    List<String> key = new ArrayList<>(List.of(text));
    for (SqlText.Piece piece : query.pieces()) {
      if (piece instanceof SqlText.Value value) {
        Object object = value.object();
        // No name holds the character zero.
        key.add(object instanceof String[] names ? String.join("\0", names) : object.toString());
      }
    }
    return key;
  }
}
