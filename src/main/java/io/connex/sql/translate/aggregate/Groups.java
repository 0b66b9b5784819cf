package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.algebra.QuantileRule;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Sources;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.translate.join.JoinGraph;
import io.connex.sql.translate.join.Joins;
import io.connex.sql.translate.join.Values;
import io.connex.sql.translate.scalar.ColumnUse;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.sql.translate.scalar.Variables;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the columns that a block's finish needs of each group, and gives the relation of those.
 */
public final class Groups {
  private final TranslationContext context;
  private final Variables variables;
  private final JoinGraph graph;
  private final Values values;
  private final FusedBlocks fused;
  private final PartialAggregates partials;
  private final List<BlockPlan.Sent> sent = new ArrayList<>();
  private final Map<PartialAggregate, Variable> totals = new LinkedHashMap<>();
  private final Map<Variable, Spelling> spellings = new LinkedHashMap<>();
  private final Map<List<Expr>, Variable> groupings = new LinkedHashMap<>();
  private final List<Percentile> percentiles = new ArrayList<>();
  private final List<MostFrequent> modes = new ArrayList<>();
  private final DelegatedAggregates delegated;

  /** Tells the grouping sets apart, where the finish groups the sent rows again. */
  private final Variable setNumber;

  /** The column that shows a key, and the one whose values in the group it picks from. */
  private record Spelling(Variable shown, Variable written) {}

  private record Percentile(
      Variable value, PartialAggregate weight, QuantileRule rule, QuantileRule.Columns results) {}

  /** Takes the block's calls of aggregates. */
  public Groups(TranslationContext context, FusedBlocks fused, List<Expr> aggregates) {
    this.context = context;
    this.variables = context.variables;
    this.fused = fused;
    this.graph = Joins.translate(fused.rows(), context);
    this.values = new Values(context, graph);
    this.partials = new PartialAggregates(context, values, fused.rows(), fused.innerKeys());

    this.delegated = new DelegatedAggregates(context, aggregates);
    this.setNumber = variables.create("set");
    if (areRegrouped() && !fused.innerKeys().isEmpty()) {
      throw new Declined("the database aggregates the rows of an inner block");
    }
  }

  /** Whether a group is sent as several rows, for the sake of {@link DelegatedAggregates}. */
  public boolean areRegrouped() {
    return !delegated.isEmpty();
  }

  public boolean isDelegated(Expr expr) {
    return delegated.contains(expr);
  }

  /** A column of the groups that sorts as one of their keys does. It is not sent. */
  public Variable rankOf(Expr key) {
    return columnOf(PartialAggregates.spelling(values.variable(key, ColumnUse.ORDERED_VALUE)));
  }

  /** SQL for an aggregate that the database computes; empty if it is the engine's. */
  public Optional<SqlText> delegate(Expr aggregate) {
    return delegated.contains(aggregate)
        ? Optional.of(delegated.finish(aggregate, this::send))
        : Optional.empty();
  }

  /** Sends the columns in which the rows of one group agree, and those of two differ. */
  public List<String> identity(GroupKeys keys) {
    List<String> columns = new ArrayList<>();
    keys.all().stream()
        .filter(key -> !Sources.of(key).isEmpty())
        .map(this::sendKey)
        .distinct()
        .forEach(columns::add);
    if (keys.sets().size() > 1 || (columns.isEmpty() && !keys.all().isEmpty())) {
      columns.add(send(new BlockPlan.Sent(setNumber, SqlTypes.INTEGER, null)));
    }
    return columns;
  }

  public PartialAggregates partials() {
    return partials;
  }

  Semantics semantics() {
    return context.semantics;
  }

  /** Sends a group key, and gives its name in the finish. */
  public String sendKey(Expr key) {
    Variable column = keyOf(key);
    Expr lowered = fused.lowerKey(key);
    ColumnType type = context.sources.typeOf(lowered);
    if (type.comparable() && !SqlTypes.hasSpellings(type.kind())) {
      return send(variables.sent(column, column));
    }
    Variable written = type.comparable() ? column : values.variable(lowered, ColumnUse.OPERAND);
    Spelling spelling =
        spellings.computeIfAbsent(
            column, absent -> new Spelling(variables.create(written.name()), written));
    return send(variables.sent(spelling.shown(), written));
  }

  String send(PartialAggregate partial) {
    return send(partial, SqlTypes.NUMBER);
  }

  /** Sends a partial aggregate: in the given type if it is a number, else in that of its origin. */
  public String send(PartialAggregate partial, ColumnType type) {
    return send(columnOf(partial), partial, type);
  }

  private String send(Variable column, PartialAggregate partial, ColumnType type) {
    return sendValue(
        partial.origin() == null
            ? new BlockPlan.Sent(column, type, null)
            : variables.sent(column, partial.origin()));
  }

  /** Sends the value of {@code GROUPING(keys)}. */
  public String sendGrouping(List<Expr> keys) {
    return sendValue(
        number(groupings.computeIfAbsent(keys, absent -> variables.create("grouping"))));
  }

  /** Sends the lower value, and to interpolate also the upper one and the fraction. */
  List<String> sendQuantile(AggregateCall call, QuantileRule rule, boolean interpolates) {
    if (areRegrouped()) {
      throw new Declined("a percentile stands beside an aggregate that the database computes");
    }
    Variable value = values.variable(partials.plainArgument(call), ColumnUse.ORDERED_VALUE);
    if (interpolates && !variables.typeOf(value).kind().isNumber()) {
      throw new Declined("a percentile interpolates something other than numbers");
    }
    QuantileRule.Columns results =
        new QuantileRule.Columns(
            variables.create("lower"), variables.create("upper"), variables.create("fraction"));
    percentiles.add(new Percentile(value, partials.weight(call), rule, results));
    String lower = send(variables.sent(results.lower(), value));
    return interpolates
        ? List.of(
            lower, send(variables.sent(results.upper(), value)), send(number(results.fraction())))
        : List.of(lower);
  }

  /** Sends the mode: in the given type if it is a number, else in that of its origin. */
  String sendMode(AggregateCall call, ColumnType type) {
    if (areRegrouped() && type.variant() == ColumnType.Variant.UUID) {
      throw new Declined("a mode of UUIDs stands beside an aggregate that the database computes");
    }
    Variable value = values.variable(partials.plainArgument(call), ColumnUse.KEY);
    PartialAggregate first = partials.extreme(call, call.descending() ? Sum.MAX : Sum.MIN);
    Variable result = variables.create("mode");
    modes.add(new MostFrequent(value, partials.count(call), first, result));
    return send(result, first, type);
  }

  public List<BlockPlan.Sent> sent() {
    return List.copyOf(sent);
  }

  /** The groups of all sets. Call this once every column has been sent. */
  public Relation relation(List<List<Expr>> groupingSets) {
    List<Relation> sets = new ArrayList<>();
    groupingSets.forEach(set -> sets.add(numbered(relationOfSet(set), sets.size())));
    return sets.size() == 1 ? sets.get(0) : new Relation.Union(sets);
  }

  /**
   * The groups, and below them the rows that the database aggregates. Call this last.
   *
   * @param wanted the groups that need such rows, or null if all do; only of a single set
   */
  public Relation withInputs(
      Relation groups, @Nullable Relation wanted, List<List<Expr>> groupingSets) {
    if (wanted != null) {
      graph.restrict(context.newMemberId(), wanted, keysOf(groupingSets.get(0)));
    }
    List<Relation> parts = new ArrayList<>(List.of(groups));
    for (int set = 0; set < groupingSets.size(); set++) {
      for (DelegatedAggregates.Input input : delegated.inputs()) {
        parts.add(numbered(rowsOf(input, keysOf(groupingSets.get(set))), set));
      }
    }
    return new Relation.Union(parts);
  }

  private Relation rowsOf(DelegatedAggregates.Input input, List<Variable> keys) {
    List<Variable> finer = Stream.concat(keys.stream(), input.columns().values().stream()).toList();
    Passes passes = new Passes(graph, context, finer);
    addSpellings(passes, keys);
    Expr filter = input.filter();
    if (filter == null) {
      return delegated.tagged(passes.groups(List.of(), false), input);
    }
    Variable passed = variables.create("passed");
    passes.add(passed, partials.any(filter));
    Scalar test = Scalar.isNotNull(Scalar.of(passed));
    return delegated.tagged(new Relation.Selection(passes.groups(List.of(), false), test), input);
  }

  private Relation numbered(Relation rows, int set) {
    return sent.stream().anyMatch(column -> column.column().equals(setNumber))
        ? new Relation.Extension(rows, setNumber, new Scalar.Constant(BigDecimal.valueOf(set)))
        : rows;
  }

  /** A constant splits no group, but it does mean that an empty join has none. */
  private List<Variable> keysOf(List<Expr> set) {
    return set.stream()
        .filter(key -> !Sources.of(key).isEmpty())
        .map(this::keyOf)
        .distinct()
        .toList();
  }

  private void addSpellings(Passes passes, List<Variable> keys) {
    spellings.forEach(
        (key, spelling) -> {
          if (keys.contains(key)) {
            passes.add(spelling.shown(), PartialAggregates.spelling(spelling.written()));
          }
        });
  }

  private Relation relationOfSet(List<Expr> set) {
    List<Variable> keys = keysOf(set);
    Passes passes = new Passes(graph, context, keys);
    totals.forEach((partial, column) -> passes.add(column, partial));
    addSpellings(passes, keys);
    List<Relation> others = new ArrayList<>();
    percentiles.forEach(percentile -> others.add(quantile(percentile, keys)));
    modes.forEach(mode -> others.add(mode.of(keys, graph, context)));
    Relation groups = passes.groups(others, set.isEmpty());
    for (Map.Entry<List<Expr>, Variable> grouping : groupings.entrySet()) {
      long mask = 0;
      for (Expr key : grouping.getKey()) {
        mask = mask * 2 + (set.contains(key) ? 0 : 1);
      }
      Scalar value = new Scalar.Constant(BigDecimal.valueOf(mask));
      groups = new Relation.Extension(groups, grouping.getValue(), value);
    }
    return groups;
  }

  private Relation quantile(Percentile percentile, List<Variable> keys) {
    List<Variable> finer =
        Stream.concat(keys.stream(), Stream.of(percentile.value())).distinct().toList();
    Variable weight = variables.create("weight");
    Passes passes = new Passes(graph, context, finer);
    passes.add(weight, percentile.weight());
    return new Relation.Quantile(
        passes.groups(List.of(), false),
        keys,
        percentile.value(),
        weight,
        percentile.rule(),
        percentile.results());
  }

  public Variable columnOf(PartialAggregate partial) {
    return totals.computeIfAbsent(partial, absent -> variables.create("q" + totals.size()));
  }

  /** The members of the join whose columns a value reads. */
  public Set<Integer> ownersOf(Scalar value) {
    return graph.ownersOf(value.variables());
  }

  public Variable keyOf(Expr key) {
    return values.variable(fused.lowerKey(key), ColumnUse.KEY);
  }

  private static BlockPlan.Sent number(Variable column) {
    return new BlockPlan.Sent(column, SqlTypes.NUMBER, null);
  }

  /** Sends a column that is no key. Among the rows of a group, only its own has a value there. */
  private String sendValue(BlockPlan.Sent column) {
    String name = send(column);
    if (!areRegrouped()) {
      return name;
    }
    return column.type().kind() == ColumnType.Kind.BOOLEAN
        ? "(MAX(CASE WHEN %1$s THEN 1 WHEN NOT %1$s THEN 0 END) = 1)".formatted(name)
        : "MAX(" + name + ")";
  }

  private String send(BlockPlan.Sent column) {
    if (!sent.contains(column)) {
      sent.add(column);
    }
    return BlockPlan.sentColumn(sent.indexOf(column));
  }
}
