package io.connex.pushdown;

import io.connex.algebra.Atom;
import io.connex.algebra.Relation;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes operands of a query's atoms. */
final class Atoms {
  private final Script script;
  private final RelationWriter relations;

  Atoms(Script script, RelationWriter relations) {
    this.script = script;
    this.relations = relations;
  }

  /** The operand for an atom. The annotator gives the annotation columns for a row of it. */
  Operand operandOf(Atom atom, Function<RowQuery, Map<Variable, Value>> annotator) {
    Set<Variable> variables = new LinkedHashSet<>(atom.variables());
    if (atom.relation() instanceof Relation.Padding padding && canWait(padding, atom)) {
      return optional(atom, padding, annotator);
    }
    RowQuery rows = bind(atom, relations.rowsOf(atom.relation()), annotator);
    WithTable table = script.table(atom.name(), rows, Sharing.NONE);
    return new Operand(atom.name(), table, variables, keyOf(rows, variables), null);
  }

  /** A row that fails the atom's own equalities must vanish, and not be padded. */
  private static boolean canWait(Relation.Padding padding, Atom atom) {
    List<Variable> columns = atom.terms().stream().map(Term::column).toList();
    return atom.variables().size() == columns.size()
        && padding.keys().stream().map(Term::column).allMatch(columns::contains);
  }

  /** An atom whose padding is left to the join that binds its keys. */
  Operand optional(
      Atom atom, Relation.Padding padding, Function<RowQuery, Map<Variable, Value>> annotator) {
    Set<Variable> variables = new LinkedHashSet<>(atom.variables());
    List<Term> wantedTerms = new ArrayList<>();
    List<Term> otherTerms = new ArrayList<>();
    for (Term term : atom.terms()) {
      padding.keys().stream()
          .filter(key -> key.column().equals(term.column()))
          .findFirst()
          .ifPresentOrElse(
              key -> wantedTerms.add(new Term(key.variable(), term.variable())),
              () -> otherTerms.add(term));
    }
    Atom wanted = new Atom("keys", padding.wanted(), wantedTerms);
    Set<Variable> keys = new LinkedHashSet<>(wanted.variables());
    RowQuery rows = bind(atom, relations.rowsOf(padding.input()), annotator);
    RowQuery row =
        bind(
            new Atom("", padding.filler(), otherTerms),
            relations.rowsOf(padding.filler()),
            annotator);
    Set<Variable> key = keyOf(rows, variables);
    if (key != null) {
      key.addAll(keys);
    }
    boolean constant = row.columns().values().stream().allMatch(Value::isNull);
    return new Operand(
        atom.name(),
        script.table(atom.name(), JoinWriter.optional(rows), Sharing.NONE),
        variables,
        key,
        new Operand.Padding(
            keys,
            constant ? RowQuery.UNIT.withColumns(row.columns()) : row,
            () -> distinctValues(wanted)));
  }

  private Operand distinctValues(Atom atom) {
    RowQuery rows = bind(atom, relations.rowsOf(atom.relation()), any -> Map.of());
    Set<Variable> variables = new LinkedHashSet<>(atom.variables());
    WithTable table = script.table(atom.name(), rows, Sharing.NONE);
    Set<Variable> key =
        atom.relation() instanceof Relation.Unit ? variables : keyOf(rows, variables);
    return new Projector(script, Map.of())
        .distinct(new Operand(atom.name(), table, variables, key, null));
  }

  /** The rows with the atom's variables and annotations for columns. */
  private RowQuery bind(
      Atom atom, RowQuery given, Function<RowQuery, Map<Variable, Value>> annotator) {
    RowQuery rows = given;
    Map<Variable, Value> columns = new LinkedHashMap<>();
    for (Term term : atom.terms()) {
      Value value = given.get(term.column());
      Value earlier = columns.putIfAbsent(term.variable(), value);
      if (earlier != null) {
        for (Value condition : script.equality.match(term.variable(), earlier, value)) {
          rows = rows.where(condition);
        }
      }
    }
    columns.putAll(annotator.apply(given));
    return rows.withColumns(columns);
  }

  private static @Nullable Set<Variable> keyOf(RowQuery rows, Set<Variable> variables) {
    Set<Variable> key = new LinkedHashSet<>();
    for (SqlText part : rows.key()) {
      Optional<Variable> holder =
          variables.stream().filter(variable -> rows.get(variable).sql().equals(part)).findFirst();
      if (holder.isEmpty()) {
        return null;
      }
      key.add(holder.get());
    }
    return key.isEmpty() ? null : key;
  }
}
