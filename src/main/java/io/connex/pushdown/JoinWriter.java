package io.connex.pushdown;

import io.connex.algebra.Variable;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the FROM clause that joins operands on the variables that they share. */
final class JoinWriter {
  /** A column of ones, for an optional table in which any other column may be NULL. */
  private static final Variable FOUND = new Variable(-1, "found", false);

  private final Script script;
  private final List<Operand> pending;
  private final Set<Variable> neverNull = new HashSet<>();

  private final SqlText.Builder from = new SqlText.Builder();
  private final List<Value> filters = new ArrayList<>();
  private final Map<Variable, Value> bound = new LinkedHashMap<>();
  private final List<Map<Variable, Value>> annotations = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();

  /** The alias of each table without repeated rows, by how it is joined: once is enough. */
  private final Map<List<Object>, String> aliases = new HashMap<>();

  JoinWriter(Script script, List<Operand> operands) {
    this.script = script;
    this.pending = new ArrayList<>(operands);
    for (Operand operand : operands) {
      for (Variable variable : operand.variables()) {
        WithTable.Column column = Objects.requireNonNull(operand.table().columns().get(variable));
        if (operand.padding() == null && !column.type().nullable()) {
          neverNull.add(variable);
        }
      }
    }
    while (!pending.isEmpty()) {
      addNext();
    }
  }

  /** The columns for an optional table: one that is never NULL must show that a row was found. */
  static RowQuery optional(RowQuery rows) {
    return rows.columns().values().stream().allMatch(value -> value.type().nullable())
        ? rows.with(FOUND, Value.ONE)
        : rows;
  }

  /** The joined rows, with a column for each variable. */
  RowQuery rows() {
    return RowQuery.of(from.build(), filters, bound);
  }

  /** The columns of each operand that are not variables. */
  List<Map<Variable, Value>> annotations() {
    return annotations;
  }

  /** One of those columns, which only one operand has. */
  Value column(Variable name) {
    return annotations.stream()
        .map(columns -> columns.get(name))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  private void addNext() {
    Operand next = Collections.min(pending, Comparator.comparingInt(this::reluctance));
    Operand.Padding padding = next.padding();
    if (padding == null) {
      addRequired(next);
    } else {
      if (uses.isEmpty() || !bound.keySet().containsAll(padding.keys())) {
        addRequired(padding.wanted().get());
      }
      addOptional(next, padding);
    }
    pending.remove(next);
  }

  /**
   * A product of unrelated rows, or a second look at a preserved side, comes last. The second look
   * comes before the product if it ties new keys to those that are bound.
   */
  private int reluctance(Operand operand) {
    Operand.Padding padding = operand.padding();
    if (padding == null) {
      return Collections.disjoint(operand.variables(), bound.keySet()) ? 3 : 0;
    }
    if (!uses.isEmpty() && bound.keySet().containsAll(padding.keys())) {
      return 1;
    }
    return Collections.disjoint(padding.keys(), bound.keySet()) ? 4 : 2;
  }

  private void addRequired(Operand operand) {
    String alias = join("JOIN", operand, operand.variables());
    Map<Variable, Value> values = operand.table().valuesAs(alias);
    operand.variables().forEach(v -> bound.putIfAbsent(v, known(v, values.remove(v))));
    annotations.add(values);
  }

  private Value known(Variable variable, @Nullable Value given) {
    Value value = Objects.requireNonNull(given);
    return neverNull.contains(variable) ? value.as(value.type().orNull(false)) : value;
  }

  /** A left join, after which each column takes the padding's value where no row was found. */
  private void addOptional(Operand operand, Operand.Padding padding) {
    RowQuery row = padding.row();
    Set<Variable> others = new LinkedHashSet<>(operand.table().columns().keySet());
    others.addAll(row.columns().keySet());
    others.removeAll(padding.keys());
    others.remove(FOUND);
    if (others.isEmpty() && operand.key() != null) {
      return;
    }
    // MySQL takes the constant of a merged table for one that is never NULL, and loses rows.
    script.with.fence(operand.table().name());
    Map<Variable, Value> found =
        operand.table().valuesAs(join("LEFT JOIN", operand, padding.keys()));
    Map<Variable, Value> missing = row.from().equals(SqlText.EMPTY) ? row.columns() : cross(row);
    Value witness =
        found.values().stream().filter(v -> !v.type().nullable()).findFirst().orElseThrow();
    Value exists = witness.as(witness.type().orNull(true)).isPresent();
    Map<Variable, Value> values = new LinkedHashMap<>();
    for (Variable column : others) {
      Value absent = operand.variables().contains(column) ? Value.NULL : Value.ONE;
      Value value =
          either(
              exists,
              Annotation.columnIn(found, column, absent),
              Annotation.columnIn(missing, column, absent));
      Value earlier =
          operand.variables().contains(column) ? bound.putIfAbsent(column, value) : null;
      if (earlier != null) {
        filters.addAll(script.equality.match(column, earlier, value));
      } else if (!operand.variables().contains(column)) {
        values.put(column, value);
      }
    }
    annotations.add(values);
  }

  private Value either(Value exists, Value found, Value missing) {
    script.arithmetic.requireSurvivesChoice(missing);
    if (found.equals(Value.ONE) || (found.type().nullable() && !missing.isNull())) {
      return Arithmetic.choose(exists, found, missing);
    }
    return Arithmetic.coalesce(List.of(found.as(found.type().orNull(true)), missing));
  }

  private Map<Variable, Value> cross(RowQuery row) {
    Operand one =
        new Operand("", script.table("nulls", row, Sharing.NONE), Set.of(), Set.of(), null);
    // Merged into this join, its LEFT JOIN ... ON FALSE would scan a table for each joined row.
    script.with.computeAhead(one.table().name());
    return one.table().valuesAs(join("JOIN", one, Set.of()));
  }

  /** Adds a table, matched on those of some variables that are bound, and gives its alias. */
  private String join(String kind, Operand operand, Set<Variable> on) {
    WithTable table = operand.table();
    Map<Variable, WithTable.Column> binding = new HashMap<>(table.columns());
    binding.keySet().retainAll(operand.variables());
    List<Object> manner = List.of(kind, table.name(), binding, on);
    String known = operand.key() == null ? null : aliases.get(manner);
    if (known != null) {
      return known;
    }
    boolean first = uses.isEmpty();
    int use = uses.merge(table.name(), 1, Integer::sum);
    String alias = use == 1 ? table.name() : table.name() + "_again" + use;
    aliases.put(manner, alias);
    if (use > 1 && script.rules.materializesSelfJoins()) {
      script.with.share(table.name(), Sharing.WORK);
    }
    Map<Variable, Value> values = table.valuesAs(alias);
    List<Value> conditions = new ArrayList<>();
    for (Variable variable : on) {
      Value earlier = bound.get(variable);
      if (earlier != null) {
        conditions.addAll(
            script.equality.match(variable, earlier, known(variable, values.get(variable))));
      }
    }
    boolean product = conditions.isEmpty() && kind.equals("JOIN");
    from.add(first ? "" : product ? "\n  CROSS JOIN " : "\n  " + kind + " ");
    from.add(use == 1 ? alias : table.name() + " " + alias);
    if (!product) {
      from.add(" ON ")
          .add(Value.list(" AND ", conditions.isEmpty() ? List.of(Value.TRUE) : conditions));
    }
    return alias;
  }
}
