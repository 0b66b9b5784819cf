package io.connex.sql.translate.scalar;

import io.connex.algebra.Core;
import io.connex.algebra.Relation;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Source;
import io.connex.sql.bind.Sources;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what must be read from each source. Sources with the same rows share one fetch. */
public final class FetchCollector {
  private static final String ALIAS = "cx";

  private final Sources sources;
  private final EqualConstants constants;
  private final List<Reading> readings = new ArrayList<>();
  private final List<BlockPlan.SemiJoin> semiJoins = new ArrayList<>();
  private final Map<Integer, List<Reading>> readingsOfSource = new HashMap<>();

  /** The rows of a source, or the one row of NULLs that an outer join puts in their place. */
  private static final class Reading {
    final int id;
    final SqlText from;
    final @Nullable TableName table;
    final List<Fetch.Filter> filters = new ArrayList<>();
    final Set<SqlText> notNull = new LinkedHashSet<>();
    final Map<Variable, Fetch.Field> fields = new LinkedHashMap<>();
    final boolean filler;

    Reading(int id, SqlText from, @Nullable TableName table, boolean filler) {
      this.table = table;
      this.id = id;
      this.from = from;
      this.filler = filler;
    }
  }

  /** The fetches, and what each input of the algebra takes from them. */
  public record Result(
      List<Fetch> fetches, List<BlockPlan.Input> inputs, List<BlockPlan.SemiJoin> semiJoins) {}

  FetchCollector(Sources sources, Semantics semantics) {
    this.sources = sources;
    this.constants = new EqualConstants(sources, semantics);
  }

  public Relation rowsOf(int source) {
    return open(source, sources.get(source).as(ALIAS), false);
  }

  /** The values that expressions take on a row of NULLs: those of the columns added from now on. */
  public Relation fillerOf(int source) {
    // No row of the table is read here.
    SqlText table =
        sources.get(source).as(ALIAS).replace(SqlText.SingleRead.class, mark -> SqlText.EMPTY);
    return open(
        source, SqlText.of("(SELECT 1 cx_one) cx_one LEFT JOIN ", table, " ON FALSE"), true);
  }

  /** How many outer joins have made the source optional so far. */
  public int paddings(int source) {
    return readingsOf(source).size() - 1;
  }

  void addColumn(int source, Variable column, Expr expr, ColumnType type, boolean ordered) {
    Fetch.Field field = new Fetch.Field(print(source, expr), nameOf(expr), type, ordered);
    for (Reading reading : readingsOf(source)) {
      if (!reading.filler) {
        reading.fields.put(column, field);
      } else if (!(expr instanceof Expr.Field)) {
        // The row of NULLs is none of the table's, so what holds of a column does not hold of it.
        reading.fields.put(column, new Fetch.Field(field.expression(), "", type, ordered));
      }
    }
  }

  void addToOwnRows(int source, Variable column, Expr expr, ColumnType type) {
    Fetch.Field field = new Fetch.Field(print(source, expr), nameOf(expr), type, false);
    readingsOf(source).get(0).fields.put(column, field);
  }

  public void addFilter(int source, Expr condition) {
    readingsOf(source).get(0).filters.add(Fetch.Filter.of(print(source, condition)));
    constants.addFilter(condition);
  }

  /** Notes that rows with NULL here are of no use. They may still arrive, in a shared fetch. */
  public void mayDropNulls(Expr.Field field) {
    readingsOf(field.source()).get(0).notNull.add(print(field.source(), field));
  }

  /** Notes that rows of one column's source are of no use without a partner in the other's. */
  public void mayReduce(Expr.Field target, Expr.Field source) {
    constants.addEquality(target, source);
    semiJoins.add(
        new BlockPlan.SemiJoin(
            readingsOf(target.source()).get(0).id,
            print(target.source(), target),
            readingsOf(source.source()).get(0).id,
            print(source.source(), source)));
  }

  /** What an input reads. Call this once every filter has been added. */
  public Core.Origin originOf(Relation.Input input) {
    Reading reading = readings.get(input.id());
    return new Core.Origin(reading.from, Set.copyOf(reading.filters), reading.fields);
  }

  public Result finish() {
    constants
        .impliedFilters()
        .forEach(
            (column, filter) -> {
              if (!sources.get(column.source()).mustBeReadOnce()) {
                addFilter(column.source(), filter);
              }
            });
    Map<List<Object>, List<Reading>> sharing = new LinkedHashMap<>();
    BlockPlan.Input[] inputs = new BlockPlan.Input[readings.size()];
    for (Reading reading : readings) {
      if (reading.filler && reading.fields.isEmpty()) {
        inputs[reading.id] = BlockPlan.Input.ROW_OF_NULLS;
      } else {
        sharing
            .computeIfAbsent(
                List.of(reading.from, Set.copyOf(reading.filters)), same -> new ArrayList<>())
            .add(reading);
      }
    }
    List<Fetch> fetches = new ArrayList<>();
    for (List<Reading> group : sharing.values()) {
      Fetch fetch = merge(group);
      for (Reading reading : group) {
        Map<Variable, Integer> positions = new LinkedHashMap<>();
        reading.fields.forEach((name, field) -> positions.put(name, fetch.fields().indexOf(field)));
        inputs[reading.id] = new BlockPlan.Input(fetches.size(), positions);
      }
      fetches.add(fetch);
    }
    return new Result(fetches, List.of(inputs), List.copyOf(semiJoins));
  }

  private static Fetch merge(List<Reading> group) {
    Reading first = group.get(0);
    List<Fetch.Filter> filters = new ArrayList<>(first.filters);
    first.notNull.stream()
        .filter(column -> group.stream().allMatch(reading -> reading.notNull.contains(column)))
        .forEach(column -> filters.add(Fetch.Filter.notNull(column)));
    List<Fetch.Field> fields =
        group.stream().flatMap(reading -> reading.fields.values().stream()).distinct().toList();
    return new Fetch(first.from, first.table, filters, fields);
  }

  private Relation open(int source, SqlText from, boolean filler) {
    TableName table =
        sources.get(source).item() instanceof FromItem.Table named ? named.name() : null;
    Reading reading = new Reading(readings.size(), from, table, filler);
    readings.add(reading);
    readingsOf(source).add(reading);
    return new Relation.Input(reading.id);
  }

  private List<Reading> readingsOf(int source) {
    return readingsOfSource.computeIfAbsent(source, absent -> new ArrayList<>());
  }

  private SqlText print(int id, Expr expr) {
    Source source = sources.get(id);
    return sources.print(
        expr,
        part -> part instanceof Expr.Field field ? source.column(ALIAS, field.column()) : null);
  }

  /** A column's key has that column's statistics, and is unique if that is. */
  private String nameOf(Expr expr) {
    return SqlCasts.behindKey(expr) instanceof Expr.Field field
            && !sources.get(field.source()).renamed()
        ? sources.get(field.source()).columns().get(field.column())
        : "";
  }
}
