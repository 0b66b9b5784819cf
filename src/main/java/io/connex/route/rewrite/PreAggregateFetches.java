package io.connex.route.rewrite;

import io.connex.algebra.Relation;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Estimates;
import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Has the database count the repeats among a fetch's rows, where there are very many.
 *
 * <p>Before: {@code SELECT user_id FROM comments}. After: {@code SELECT user_id, COUNT(*) FROM
 * comments GROUP BY 1}. Grouping a row costs the database about as much as sending it, so this pays
 * only when its hash table stays small.
 */
final class PreAggregateFetches {
  private static final double LEAST_ROWS = 100_000;
  private static final double LEAST_ROWS_PER_GROUP = 12;
  private static final Fetch.Field REPEATS =
      new Fetch.Field(SqlText.of("cx.n"), "", ColumnType.of(Kind.INTEGER, "bigint"), false);

  private PreAggregateFetches() {}

  static BlockPlan apply(BlockPlan plan, Estimator estimator) {
    List<Fetch> fetches =
        plan.fetches().stream()
            .map(fetch -> pays(fetch, estimator) ? group(fetch) : fetch)
            .toList();
    List<BlockPlan.Input> inputs = new ArrayList<>();
    for (BlockPlan.Input input : plan.inputs()) {
      Map<Variable, Integer> fields = new LinkedHashMap<>(input.fields());
      if (input.fetch() >= 0 && fetches.get(input.fetch()).fields().contains(REPEATS)) {
        fields.put(Relation.REPEATS, fetches.get(input.fetch()).fields().indexOf(REPEATS));
      }
      inputs.add(new BlockPlan.Input(input.fetch(), fields));
    }
    return plan.withFetches(fetches, inputs);
  }

  /** Only plain columns have statistics, and only values with one spelling may be merged. */
  private static boolean pays(Fetch fetch, Estimator estimator) {
    boolean mergeable =
        fetch.fields().stream()
            .allMatch(
                field ->
                    !field.column().isEmpty()
                        && field.type().comparable()
                        && SqlTypes.isRestorable(field.type())
                        && !SqlTypes.hasSpellings(field.type().kind()));
    if (!mergeable || fetch.table() == null || !fetch.sql().blocks().isEmpty()) {
      return false;
    }
    double rows = estimator.estimate(fetch).rows();
    Map<String, Estimates.Column> known =
        rows < LEAST_ROWS ? Map.of() : estimator.statisticsOf(fetch.table()).columns();
    double groups = 1;
    for (Fetch.Field field : fetch.fields()) {
      Estimates.Column column = known.get(field.column());
      groups *= column == null ? rows : Math.max(1, column.distinct());
    }
    return rows >= LEAST_ROWS && groups * LEAST_ROWS_PER_GROUP <= rows;
  }

  private static Fetch group(Fetch fetch) {
    List<SqlText> keys = fetch.fields().stream().map(Fetch.Field::expression).toList();
    List<SqlText> columns = new ArrayList<>();
    List<Fetch.Field> fields = new ArrayList<>();
    for (Fetch.Field field : fetch.fields()) {
      columns.add(SqlText.of(field.expression(), " AS c" + fields.size()));
      fields.add(field.withExpression(SqlText.of("cx.c" + fields.size())));
    }
    columns.add(SqlText.of("COUNT(*) AS n"));
    fields.add(REPEATS);
    SqlText grouping =
        keys.isEmpty()
            ? SqlText.of(" HAVING COUNT(*) > 0")
            : SqlText.of(" GROUP BY ", SqlText.join(", ", keys));
    return new Fetch(
        SqlText.of("(", fetch.select(columns), grouping, ") cx"), null, List.of(), fields);
  }
}
