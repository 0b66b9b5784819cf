package io.connex.sql.translate.join;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.sql.translate.scalar.Variables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** An inner join under construction. Any number of aggregate queries can be drawn from it. */
public final class JoinGraph {
  /**
   * A future atom. A source's member has that source's number; a derived one has a negative one.
   *
   * @param links variables of other members that it has a column for, under the same name
   * @param optional whether it has exactly one row for each joined row, and so may be left out
   */
  record Member(String name, Relation relation, List<Variable> links, boolean optional) {}

  /** A measure whose factors are not yet assigned to atoms. */
  public record Wanted(Variable result, Product product, List<Sum> sums, List<Scalar> factors) {}

  private final Variables variables;
  private final Map<Integer, Member> members = new LinkedHashMap<>();
  private final List<Term> equalities = new ArrayList<>();
  private final List<Scalar> conditions = new ArrayList<>();

  /** The sources whose fetch must not be filtered any further on behalf of this join. */
  private final Set<Integer> sealed = new LinkedHashSet<>();

  JoinGraph(Variables variables) {
    this.variables = variables;
  }

  Set<Integer> memberIds() {
    return members.keySet();
  }

  Member member(int id) {
    return Objects.requireNonNull(members.get(id));
  }

  void put(int id, Member member) {
    members.put(id, member);
  }

  void change(int id, UnaryOperator<Relation> change) {
    Member old = member(id);
    put(id, new Member(old.name(), change.apply(old.relation()), old.links(), old.optional()));
  }

  void addAll(JoinGraph other) {
    members.putAll(other.members);
    equalities.addAll(other.equalities);
    conditions.addAll(other.conditions);
    sealed.addAll(other.sealed);
  }

  void seal() {
    sealed.addAll(members.keySet());
  }

  boolean canFilterFetch(int source) {
    return !sealed.contains(source);
  }

  /** Makes two columns one variable. NULL then matches NULL. */
  void equate(Variable first, Variable second) {
    equalities.add(new Term(first, second));
  }

  void require(Scalar condition) {
    Set<Integer> owners = ownersOf(condition.variables());
    if (owners.size() > 1) {
      conditions.add(condition);
    } else {
      int member = owners.isEmpty() ? anySource() : owners.iterator().next();
      Member old = member(member);
      Relation selected = new Relation.Selection(old.relation(), condition);
      put(member, new Member(old.name(), selected, old.links(), false));
    }
  }

  /** Keeps only the joined rows whose values in some columns are those of one of these rows. */
  public void restrict(int id, Relation rows, List<Variable> columns) {
    put(id, new Member("kept", rows, columns, false));
  }

  /** Lets joined rows pass the conditions so far if the exemption holds for them. */
  void exempt(Scalar exemption) {
    conditions.replaceAll(condition -> Operator.OR.apply(exemption, condition));
  }

  /** A source to evaluate constants with; if possible one whose fetch can still be filtered. */
  int anySource() {
    List<Integer> sources = members.keySet().stream().filter(id -> id >= 0).toList();
    return sources.stream().filter(this::canFilterFetch).findFirst().orElse(sources.get(0));
  }

  /** Whether equalities and derived members lead from one source to another. */
  boolean connects(int first, int second) {
    List<Set<Integer>> edges = new ArrayList<>();
    equalities.forEach(term -> edges.add(ownersOf(List.of(term.column(), term.variable()))));
    members.forEach(
        (id, member) -> {
          edges.add(ownersOf(member.links()));
          edges.get(edges.size() - 1).add(id);
        });
    Set<Integer> reached = new LinkedHashSet<>(List.of(first));
    for (int round = 0; round < members.size(); round++) {
      edges.stream().filter(e -> e.stream().anyMatch(reached::contains)).forEach(reached::addAll);
    }
    return reached.contains(second);
  }

  public Set<Integer> ownersOf(Collection<Variable> some) {
    Set<Integer> owners = new LinkedHashSet<>();
    some.stream().map(variables::ownerOf).filter(Objects::nonNull).forEach(owners::add);
    return owners;
  }

  /** The distinct values that joined rows have in some columns. */
  public AggregateQuery project(List<Variable> columns) {
    return query(List.of(columns), List.of());
  }

  /** The query whose outputs are the columns of the last projection. */
  public AggregateQuery query(List<List<Variable>> projections, List<Wanted> measures) {
    Set<Variable> needed = new LinkedHashSet<>(projections.get(0));
    equalities.forEach(term -> needed.addAll(List.of(term.column(), term.variable())));
    conditions.forEach(condition -> needed.addAll(condition.variables()));
    Set<Integer> read = new LinkedHashSet<>();
    for (Scalar factor : measures.stream().flatMap(m -> m.factors().stream()).toList()) {
      Set<Integer> owners = ownersOf(factor.variables());
      read.addAll(owners);
      needed.addAll(owners.size() > 1 ? factor.variables() : List.of());
    }
    members.values().stream().filter(m -> !m.optional()).forEach(m -> needed.addAll(m.links()));
    read.addAll(ownersOf(needed));
    List<Integer> ids =
        members.keySet().stream()
            .filter(id -> !member(id).optional() || read.contains(id))
            .toList();
    ids.forEach(id -> needed.addAll(member(id).links()));
    UnaryOperator<Variable> unified = unify();
    return new AggregateQuery(
        ids.stream().map(id -> atom(id, needed, unified)).toList(),
        conditions.stream().map(condition -> condition.rename(unified)).toList(),
        projections.stream().map(kept -> kept.stream().map(unified).distinct().toList()).toList(),
        projections.get(projections.size() - 1).stream()
            .distinct()
            .map(column -> new Term(column, unified.apply(column)))
            .toList(),
        measures.stream().map(measure -> measure(measure, ids, unified)).toList());
  }

  /** Maps each column to the earliest that it is equal to. */
  private UnaryOperator<Variable> unify() {
    Map<Variable, Variable> parents = new HashMap<>();
    UnaryOperator<Variable> root =
        variable -> {
          Variable found = variable;
          for (Variable up = parents.get(found); up != null; up = parents.get(found)) {
            found = up;
          }
          return found;
        };
    for (Term term : equalities) {
      Variable first = root.apply(term.column());
      Variable second = root.apply(term.variable());
      if (first.id() != second.id()) {
        boolean inOrder = first.id() < second.id();
        parents.put(inOrder ? second : first, inOrder ? first : second);
      }
    }
    return root;
  }

  private Atom atom(int id, Set<Variable> needed, UnaryOperator<Variable> unified) {
    Member member = member(id);
    List<Term> terms =
        needed.stream()
            .filter(v -> Objects.equals(variables.ownerOf(v), id) || member.links().contains(v))
            .map(column -> new Term(column, unified.apply(column)))
            .toList();
    return new Atom(member.name(), member.relation(), terms);
  }

  private Measure measure(Wanted wanted, List<Integer> ids, UnaryOperator<Variable> unified) {
    // A custom product has no operator, and never two factors on one atom.
    BinaryOperator<Scalar> times = (a, b) -> Operator.of(wanted.product()).apply(a, b);
    Map<Integer, Scalar> byAtom = new TreeMap<>();
    List<Scalar> constants = new ArrayList<>();
    List<Factor> factors = new ArrayList<>();
    for (Scalar factor : wanted.factors()) {
      Set<Integer> owners = ownersOf(factor.variables());
      if (owners.isEmpty()) {
        constants.add(factor);
      } else if (owners.size() == 1) {
        byAtom.merge(ids.indexOf(owners.iterator().next()), factor, times);
      } else {
        factors.add(new Factor(Factor.SPANNING, factor.rename(unified)));
      }
    }
    int carrier = byAtom.isEmpty() ? 0 : byAtom.keySet().iterator().next();
    constants.forEach(constant -> byAtom.merge(carrier, constant, times));
    byAtom.forEach((atom, value) -> factors.add(new Factor(atom, value)));
    return new Measure(wanted.result(), wanted.product(), wanted.sums(), factors);
  }
}
