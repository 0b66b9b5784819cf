package io.connex.pushdown;

import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes a block's inputs: each is the fetch of the memory route, left in the database. */
final class FetchWriter {
  private final Script script;
  private final BlockPlan block;
  private final PlanCompiler.Context context;
  private final UnaryOperator<SqlText> resolve;

  FetchWriter(
      Script script,
      BlockPlan block,
      PlanCompiler.Context context,
      UnaryOperator<SqlText> resolve) {
    this.script = script;
    this.block = block;
    this.context = context;
    this.resolve = resolve;
  }

  RowQuery rowsOf(int id) {
    BlockPlan.Input input = block.inputs().get(id);
    if (input.fetch() < 0) {
      return RowQuery.UNIT;
    }
    Fetch fetch = block.fetches().get(input.fetch());
    RowQuery rows = read(fetch.map(resolve), keyOf(fetch));
    boolean keyIsFloat =
        input.fields().entrySet().stream()
            .anyMatch(
                column ->
                    !column.getKey().verbatim() && isFloat(fetch.fields().get(column.getValue())));
    boolean chooses = fetch.choosesRows();
    if (chooses || fetch.table() == null || !context.isStored(fetch.table())) {
      // A sum of floats may round differently each time.
      rows =
          script
              .table("subquery", rows, chooses || keyIsFloat ? Sharing.ROWS : Sharing.WORK)
              .rows();
    }
    List<Value> fields = List.copyOf(rows.columns().values());
    Map<Variable, Value> columns = new LinkedHashMap<>();
    input.fields().forEach((column, field) -> columns.put(column, fields.get(field)));
    return rows.withColumns(columns);
  }

  /**
   * A field as it enters the plan. A join key stands for any of the columns that it equates, so
   * where collations differ, none may keep its own. The finish gets each one back.
   */
  Value admit(Fetch.Field field) {
    ColumnType type = field.type();
    Value value = script.arithmetic.admitted(field.expression(), ValueType.of(type, script.rules));
    if (type.collation().isEmpty() || !isTextKey(field) || !mixesCollations()) {
      return value;
    }
    ColumnType plain = new ColumnType(type.kind(), type.name(), "", true, type.variant());
    return script
        .semantics
        .uncollated(Value.hole(0))
        .map(sql -> Value.fill(ValueType.of(plain, script.rules), sql, List.of(value)))
        .orElse(value);
  }

  private boolean mixesCollations() {
    Stream<Fetch.Field> fields =
        Stream.concat(
            block.fetches().stream().flatMap(fetch -> fetch.fields().stream()),
            block.delegations().values().stream().map(BlockPlan.Delegated::result));
    return fields.filter(FetchWriter::isTextKey).map(f -> f.type().collation()).distinct().count()
        > 1;
  }

  private static boolean isTextKey(Fetch.Field field) {
    return field.type().kind() == Kind.TEXT && field.type().comparable() && !field.ordered();
  }

  private static boolean isFloat(Fetch.Field field) {
    return field.type().kind() == Kind.FLOAT;
  }

  /** The row that pads an outer join comes from the same table, but has no key. */
  private List<String> keyOf(Fetch fetch) {
    boolean hasColumns = fetch.fields().stream().anyMatch(field -> !field.column().isEmpty());
    return fetch.table() != null && hasColumns ? context.primaryKeyOf(fetch.table()) : List.of();
  }

  private RowQuery read(Fetch fetch, List<String> primaryKey) {
    Map<Variable, Value> columns = new LinkedHashMap<>();
    Map<String, SqlText> key = new LinkedHashMap<>();
    for (Fetch.Field field : fetch.fields()) {
      boolean isKey = primaryKey.contains(field.column());
      boolean present = isKey || fetch.filters().contains(Fetch.Filter.notNull(field.expression()));
      Value value = admit(field);
      columns.put(
          new Variable(columns.size(), field.column(), false),
          value.as(value.type().orNull(!present)));
      if (isKey) {
        key.put(field.column(), field.expression());
      }
    }
    return new RowQuery(
        fetch.from(),
        fetch.filters().stream().map(filter -> new Value(filter.sql(), ValueType.TRUTH)).toList(),
        columns,
        key.size() == primaryKey.size() ? List.copyOf(key.values()) : List.of());
  }
}
