package io.connex.pushdown;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Declined;
import io.connex.algebra.Relation;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.plan.Statistics;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Writes the relations of one block, each once. */
final class RelationWriter implements Relation.Visitor<RowQuery> {
  final Atoms atoms;

  private final Script script;
  private final BlockPlan block;
  private final PlanCompiler.Context context;
  private final UnaryOperator<SqlText> resolve;
  private final FetchWriter scans;
  private final IdentityHashMap<Relation, RowQuery> written = new IdentityHashMap<>();

  RelationWriter(
      Script script,
      BlockPlan block,
      PlanCompiler.Context context,
      UnaryOperator<SqlText> resolve) {
    this.script = script;
    this.block = block;
    this.context = context;
    this.resolve = resolve;
    this.scans = new FetchWriter(script, block, context, resolve);
    this.atoms = new Atoms(script, this);
  }

  Statistics statisticsOf(AggregateQuery query) {
    return context.statisticsOf(query, block);
  }

  RowQuery rowsOf(Relation relation) {
    RowQuery rows = written.get(relation);
    if (rows == null) {
      rows = relation.accept(this);
      written.put(relation, rows);
    }
    return rows;
  }

  /** The select list that gives some columns the names and types in which they would be sent. */
  List<SqlText> asSent(List<BlockPlan.Sent> columns, RowQuery rows) {
    List<SqlText> items = new ArrayList<>();
    for (BlockPlan.Sent column : columns) {
      items.add(
          SqlText.of(restore(rows.get(column.column()), column.type()), " AS c" + items.size()));
    }
    return items;
  }

  private SqlText restore(Value given, ColumnType wanted) {
    boolean anyNumber = wanted.equals(SqlTypes.NUMBER);
    Value value = wanted.kind() == Kind.BOOLEAN ? given.asTruth() : given.asNumber();
    if (anyNumber && !script.semantics.averagesNaN()) {
      value = script.arithmetic.requireFinite(value, false);
    }
    if (anyNumber || wanted.kind() == Kind.BOOLEAN) {
      return value.isNull() ? SqlText.of(script.rules.asLong("NULL")) : value.sql();
    }
    ColumnType actual = value.type().sql();
    return value
        .through(value.type(), sql -> script.rules.restore(sql, actual, wanted, script.semantics))
        .sql();
  }

  @Override
  public RowQuery visit(AggregateQuery query) {
    return factorised(query, List.of()).list(script).rows();
  }

  @Override
  public RowQuery visit(Relation.Input input) {
    return scans.rowsOf(input.id());
  }

  @Override
  public RowQuery visit(Relation.Unit unit) {
    return RowQuery.UNIT;
  }

  @Override
  public RowQuery visit(Relation.Selection selection) {
    RowQuery input = rowsOf(selection.input());
    return input.where(new ScalarWriter(script, input::get).truth(selection.condition()));
  }

  @Override
  public RowQuery visit(Relation.Extension extension) {
    RowQuery input = rowsOf(extension.input());
    return input.with(
        extension.column(), new ScalarWriter(script, input::get).value(extension.value()));
  }

  @Override
  public RowQuery visit(Relation.Numbering numbering) {
    return number(rowsOf(numbering.input()), numbering.column());
  }

  @Override
  public RowQuery visit(Relation.Delegation delegation) {
    return delegate(rowsOf(delegation.input()), delegation.column());
  }

  @Override
  public RowQuery visit(Relation.Padding padding) {
    Set<Variable> columns = new LinkedHashSet<>(rowsOf(padding.input()).columns().keySet());
    columns.addAll(rowsOf(padding.filler()).columns().keySet());
    Operand operand =
        atoms.optional(
            new Atom("optional", padding, Term.identities(columns)), padding, rows -> Map.of());
    return new JoinWriter(script, List.of(operand)).rows();
  }

  @Override
  public RowQuery visit(Relation.Alignment alignment) {
    return factorised(alignment, List.of()).list(script).rows();
  }

  @Override
  public RowQuery visit(Relation.Union union) {
    return UnionWriter.write(script, union.inputs().stream().map(this::rowsOf).toList());
  }

  @Override
  public RowQuery visit(Relation.Top top) {
    // The finish has the ORDER BY and the LIMIT themselves.
    return rowsOf(top.input());
  }

  @Override
  public RowQuery visit(Relation.Quantile quantile) {
    RowQuery input = rowsOf(quantile.input());
    return new QuantileWriter(script, quantile).write(input);
  }

  /** Any kind of relation that is not named here is listed in full. */
  private Factorised factorised(Relation relation, List<Variable> keys) {
    if (relation instanceof AggregateQuery query) {
      return new QueryWriter(script, this, query).write();
    }
    if (relation instanceof Relation.Alignment alignment) {
      List<Factorised> parts =
          alignment.inputs().stream().map(part -> factorised(part, alignment.keys())).toList();
      return Factorised.align(parts, alignment.keys(), script);
    }
    return Factorised.of(script.table("groups", rowsOf(relation), Sharing.NONE), keys);
  }

  /** Where each use of a table computes it anew, only an order gives a row one number in all. */
  private RowQuery number(RowQuery input, Variable column) {
    RowQuery rows = script.table("rows", input, Sharing.NONE).rows();
    List<Value> order = new ArrayList<>();
    if (!script.rules.materializes()) {
      rows.columns().forEach((name, value) -> order.addAll(script.equality.keysOf(name, value)));
      order.removeIf(Value::isNull);
    }
    Value number =
        Value.of(
            ValueType.COUNT,
            "ROW_NUMBER() OVER (",
            order.isEmpty() ? "" : "ORDER BY ",
            Value.list(", ", order.stream().distinct().toList()),
            ")");
    return script.table("numbered", rows.with(column, number), Sharing.WORK).rows();
  }

  private RowQuery delegate(RowQuery input, Variable column) {
    BlockPlan.Delegated delegated = Objects.requireNonNull(block.delegations().get(column));
    for (BlockPlan.Sent operand : delegated.operands()) {
      ColumnType type = operand.type();
      if (type.comparable()
          && !operand.column().verbatim()
          && script.rules.spelling("", type).isPresent()) {
        throw new Declined("equal values of a type cannot be told apart in SQL", type.toString());
      }
    }
    String operands =
        script.with.define(
            "operands", input.select(asSent(delegated.operands(), input)), Sharing.WORK);
    Map<Variable, Value> columns = new LinkedHashMap<>();
    for (int i = 0; i < delegated.operands().size(); i++) {
      BlockPlan.Sent operand = delegated.operands().get(i);
      boolean nullable = input.get(operand.column()).type().nullable();
      ValueType type = ValueType.of(operand.type(), script.rules).orNull(nullable);
      columns.putIfAbsent(operand.column(), Value.of(type, BlockPlan.sentColumn(i)));
    }
    Fetch.Field result = delegated.result();
    columns.put(column, scans.admit(result.withExpression(resolve.apply(result.expression()))));
    RowQuery rows = RowQuery.of(SqlText.of(operands + " " + BlockPlan.SENT), List.of(), columns);
    return script.table("computed", rows, Sharing.WORK).rows();
  }
}
