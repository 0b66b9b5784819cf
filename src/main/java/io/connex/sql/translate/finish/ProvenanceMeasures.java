package io.connex.sql.translate.finish;

import io.connex.algebra.Declined;
import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import io.connex.algebra.provenance.Circuit;
import io.connex.algebra.provenance.Circuits;
import io.connex.algebra.provenance.Witnesses;
import io.connex.dialect.ColumnType;
import io.connex.sql.block.Provenance;
import io.connex.sql.block.Provenance.Fact;
import io.connex.sql.syntax.ProvenanceFunction;
import io.connex.sql.syntax.StandIns;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.translate.aggregate.Groups;
import io.connex.sql.translate.aggregate.PartialAggregate;
import io.connex.sql.translate.aggregate.PartialAggregates;
import io.connex.sql.translate.scalar.TranslationContext;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates the provenance functions of one block. Each is a measure in which a row is annotated
 * with its own name, and with its addend of the expression whose extreme is sought.
 */
public final class ProvenanceMeasures {
  private final Groups groups;
  private final ColumnType text;
  private final List<Integer> sources;
  private final List<Provenance.Table> tables;

  /** By table, a value that is NULL only in the rows that an outer join adds. */
  private final Map<Integer, Scalar> presences = new HashMap<>();

  private final Map<Variable, ProvenanceFunction> results = new LinkedHashMap<>();
  private final Witnesses<Fact> witnesses = new Witnesses<>(Comparator.naturalOrder());
  private final Circuits circuits = new Circuits(0);

  /** A semiring, and its value for some facts with a weight. */
  private record Semiring(
      Product product, Sum sum, BiFunction<Number, List<Fact>, Object> annotation) {}

  /** Takes the sources that the block joins, and all of its expressions. */
  public ProvenanceMeasures(
      TranslationContext context, Groups groups, Set<Integer> joined, List<Expr> read) {
    this.groups = groups;
    this.text = context.sources.typeOf(StandIns.asText(Literal.ONE, context.binder.syntax()));
    this.sources = List.copyOf(joined);
    this.tables = new RowNames(context, read).of(sources);
    for (int table = 0; table < tables.size(); table++) {
      int source = sources.get(table);
      // A factor belongs to the table that it reads, so each must read something.
      if (context.scans.paddings(source) > 0 || tables.get(table).keys().isEmpty()) {
        presences.put(table, Scalar.of(context.variables.presence(source)));
      }
    }
  }

  /** Sends the value of a call, and gives its name in the finish. */
  String send(StandIns.Request call, @Nullable Expr filter) {
    ProvenanceFunction function = call.function();
    PartialAggregates partials = groups.partials();
    List<Scalar> addends = function.takesArgument() ? partials.addends(call.argument()) : List.of();
    List<Scalar> weights =
        new PartialAggregate.Chain(Product.PLUS, addends, List.of())
            .guardedBy(partials.guards(filter))
            .factors();
    Semiring semiring = semiringOf(function, addends.size() > 1);
    PartialAggregate.Chain chain =
        new PartialAggregate.Chain(
            semiring.product(),
            factors(weights, semiring),
            List.of(new PartialAggregate.Step(semiring.sum(), List.of())));
    PartialAggregate partial = new PartialAggregate(semiring.sum(), List.of(chain), false, null);
    results.put(groups.columnOf(partial), function);
    return groups.send(partial, text);
  }

  Provenance finish() {
    return new Provenance(tables, Map.copyOf(results), circuits);
  }

  private Semiring semiringOf(ProvenanceFunction function, boolean adds) {
    if (!function.isWitness()) {
      return new Semiring(circuits.product(), circuits.sum(), (weight, facts) -> circuitOf(facts));
    }
    if (!function.takesArgument()) {
      return new Semiring(witnesses.product(), witnesses.sum(), (weight, facts) -> facts);
    }
    return new Semiring(
        witnesses.weightedProduct(),
        witnesses.weightedSum(
            function == ProvenanceFunction.CONNEX_WITNESS_MAX ? Sum.MAX : Sum.MIN),
        (weight, facts) -> {
          if (adds && !(weight instanceof BigDecimal)) {
            // It would tie with every other addend, and the tie could not be broken table by table.
            throw new Declined("NaN or an infinity is added to a column of another table");
          }
          return new Witnesses.Weighted<>(weight, facts);
        });
  }

  private static Circuit<Fact> circuitOf(List<Fact> facts) {
    return facts.isEmpty() || facts.get(0).keys() == null
        ? Circuit.one()
        : Circuit.of(facts.get(0));
  }

  /** One for each table, and one for each other member or set of members that has a weight. */
  private List<Scalar> factors(List<Scalar> weights, Semiring semiring) {
    Map<Set<Integer>, Scalar> byOwners = new LinkedHashMap<>();
    for (Scalar weight : weights) {
      Set<Integer> owners = groups.ownersOf(weight);
      byOwners.merge(
          owners.isEmpty() ? Set.of(sources.get(0)) : owners, weight, Operator.ADD::apply);
    }
    List<Scalar> factors = new ArrayList<>();
    for (int table = 0; table < tables.size(); table++) {
      factors.add(ofRows(table, byOwners.remove(Set.of(sources.get(table))), semiring));
    }
    for (Scalar weight : byOwners.values()) {
      factors.add(
          new Scalar.Lift(
              "weight", row -> annotate(row.get(0), List.of(), semiring), List.of(weight)));
    }
    return factors;
  }

  private Scalar ofRows(int table, @Nullable Scalar weight, Semiring semiring) {
    List<Scalar> operands = new ArrayList<>();
    tables.get(table).keys().forEach(key -> operands.add(Scalar.of(key.column())));
    int keyCount = operands.size();
    Scalar presence = presences.get(table);
    Stream.of(presence, weight).filter(Objects::nonNull).forEach(operands::add);
    return new Scalar.Lift(
        "row",
        row -> {
          boolean absent = presence != null && row.get(keyCount) == null;
          Fact fact = new Fact(table, absent ? null : new ArrayList<>(row.subList(0, keyCount)));
          Number own = weight == null ? BigDecimal.ZERO : row.get(row.size() - 1);
          return annotate(own, List.of(fact), semiring);
        },
        operands);
  }

  /** A row whose weight is NULL takes no part. */
  private static @Nullable Object annotate(
      @Nullable Number weight, List<Fact> facts, Semiring semiring) {
    return weight == null ? null : semiring.annotation().apply(weight, facts);
  }
}
