package io.connex.pushdown;

import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType.Kind;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes UNION ALL, with a typed NULL for each column that an arm lacks. */
final class UnionWriter {
  private UnionWriter() {}

  static RowQuery write(Script script, List<RowQuery> arms) {
    Set<Variable> all = new LinkedHashSet<>();
    arms.forEach(arm -> all.addAll(arm.columns().keySet()));
    List<List<SqlText>> lists = new ArrayList<>();
    arms.forEach(arm -> lists.add(new ArrayList<>()));
    NameAllocator names = new NameAllocator();
    Map<Variable, WithTable.Column> columns = new LinkedHashMap<>();
    for (Variable variable : all) {
      List<Value> values = Arithmetic.alike(arms.stream().map(arm -> arm.get(variable)).toList());
      values.forEach(script.arithmetic::requireSurvivesChoice);
      WithTable.Column column =
          new WithTable.Column(names.next(variable.name()), Arithmetic.typeOf(values));
      columns.put(variable, column);
      for (int arm = 0; arm < arms.size(); arm++) {
        Value value = values.get(arm);
        SqlText sql = value.isNull() ? nullOf(column.type(), script) : value.sql();
        lists.get(arm).add(SqlText.of(sql, " AS " + column.name()));
      }
    }
    List<SqlText> queries = new ArrayList<>();
    for (int arm = 0; arm < arms.size(); arm++) {
      queries.add(
          arms.get(arm).select(all.isEmpty() ? List.of(SqlText.of("1 AS one_1")) : lists.get(arm)));
    }
    String name =
        script.with.define("union", SqlText.join("\n  UNION ALL\n", queries), Sharing.WORK);
    return new WithTable(name, columns).rows();
  }

  private static SqlText nullOf(ValueType type, Script script) {
    if (type.kind() == Kind.BOOLEAN) {
      return Value.NULL.asTruth().sql();
    }
    boolean unnamed = type.isNull() || type.sql().name().equals(SqlTypes.NUMBER.name());
    return SqlText.of(
        unnamed
            ? script.rules.asLong("NULL")
            : script.rules.restore("NULL", ValueType.NULL.sql(), type.sql(), script.semantics));
  }
}
