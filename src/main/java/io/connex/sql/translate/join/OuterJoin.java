package io.connex.sql.translate.join;

import io.connex.algebra.Operator;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.scalar.ColumnUse;
import io.connex.sql.translate.scalar.ScalarTranslator;
import io.connex.sql.translate.scalar.SqlCasts;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a left join into an inner one, by giving each key without a partner a row of NULLs.
 *
 * <p>Before: {@code L LEFT JOIN R ON L.k = R.k}. After: {@code L(k) ⋈ R'(k)}, where R' is R plus a
 * row of NULLs for each key of L that R lacks.
 *
 * <p>When the optional side is itself a join, or the condition is more than equalities, a bridge
 * atom lists the rows that each key matches, and sends the other keys to one shared row of NULLs.
 */
final class OuterJoin {
  private final TranslationContext context;
  private final JoinGraph preserved;
  private final JoinGraph optional;

  /** Each column of the optional side with the one of the preserved side that it must equal. */
  private final List<Term> keys = new ArrayList<>();

  private final List<Expr> residual = new ArrayList<>();

  /** The optional side already has the conditions that concern it alone. */
  OuterJoin(TranslationContext context, JoinGraph preserved, JoinGraph optional) {
    this.context = context;
    this.preserved = preserved;
    this.optional = optional;
  }

  JoinGraph join(List<Expr> conjuncts) {
    Values values = new Values(context, preserved);
    for (Expr conjunct : conjuncts) {
      JoinKey key = orient(conjunct);
      if (key != null) {
        addKey(key, values);
      } else if (isPreserved(conjunct) && ScalarTranslator.isLeaf(conjunct)) {
        addSwitch(conjunct, values);
      } else {
        residual.add(conjunct);
      }
    }
    return pad();
  }

  /**
   * The join on columns that are there already, in which NULL matches NULL.
   *
   * @param columns each of the optional side, and not yet read, with its partner
   */
  JoinGraph joinOn(List<Term> columns) {
    keys.addAll(columns);
    return pad();
  }

  private JoinGraph pad() {
    if (optional.memberIds().size() == 1 && residual.isEmpty()) {
      padKeys();
    } else {
      bridge();
    }
    optional.seal();
    preserved.addAll(optional);
    return preserved;
  }

  private boolean isPreserved(Expr expr) {
    return preserved.memberIds().containsAll(Sources.of(expr));
  }

  /** The key with its left side on one optional table, if the conjunct is such a key. */
  private @Nullable JoinKey orient(Expr conjunct) {
    return JoinKey.of(conjunct).stream()
        .flatMap(key -> Stream.of(key, key.flip()))
        .filter(key -> ScalarTranslator.isLeaf(key.left()) && !isPreserved(key.left()))
        .filter(key -> isPreserved(key.right()))
        .findFirst()
        .orElse(null);
  }

  private void addKey(JoinKey key, Values values) {
    SqlCasts.Typed own = key.side(context);
    SqlCasts.Typed other = key.flip().side(context);
    int source = Sources.of(key.left()).iterator().next();
    Variable column =
        context.variables.ownColumn(source, own.expression(), own.type(), ColumnUse.KEY);
    key.dropNulls(column, optional, context.scans);
    keys.add(new Term(column, values.variable(other.expression(), other.type(), ColumnUse.KEY)));
  }

  /** A condition on the preserved side is a key too: its truth must equal a column of ones. */
  private void addSwitch(Expr condition, Values values) {
    int source = optional.anySource();
    Variable ones = context.variables.create("true", source);
    optional.change(source, rows -> new Relation.Extension(rows, ones, Constant.ONE));
    Expr truth = SqlOperator.TRUTH_VALUE.of(condition);
    keys.add(new Term(ones, values.variable(truth, SqlTypes.BOOLEAN, ColumnUse.KEY)));
  }

  private void padKeys() {
    int source = optional.anySource();
    Relation wanted = valuesOf(keys.stream().map(Term::variable).toList());
    Relation filler = context.scans.fillerOf(source);
    optional.change(source, rows -> new Relation.Padding(rows, keys, wanted, filler));
    keys.forEach(key -> preserved.equate(key.variable(), key.column()));
  }

  private void bridge() {
    Set<Integer> mentioned = optional.ownersOf(keys.stream().map(Term::column).toList());
    residual.forEach(conjunct -> mentioned.addAll(Sources.of(conjunct)));
    Set<Variable> ends = new LinkedHashSet<>(keys.stream().map(Term::variable).toList());
    List<Variable> partners = new ArrayList<>();
    for (int source : mentioned) {
      boolean isOptional = optional.memberIds().contains(source);
      JoinGraph side = isOptional ? optional : preserved;
      Variable row = context.variables.create(side.member(source).name() + "#", source);
      side.change(source, rows -> new Relation.Numbering(rows, row));
      (isOptional ? partners : ends).add(row);
    }
    JoinGraph matches = new JoinGraph(context.variables);
    matches.addAll(preserved);
    matches.addAll(optional);
    matches.seal();
    keys.forEach(key -> matches.equate(key.variable(), key.column()));
    new Conditions(context, matches).require(residual);
    Variable real = context.variables.create("matched");
    List<Variable> links = new ArrayList<>(ends);
    links.addAll(partners);
    Relation bridge =
        new Relation.Padding(
            new Relation.Extension(matches.project(links), real, Constant.ONE),
            Term.identities(ends),
            valuesOf(List.copyOf(ends)),
            new Relation.Unit());
    links.add(real);
    addRowsOfNulls(real);
    optional.put(context.newMemberId(), new JoinGraph.Member("bridge", bridge, links, false));
  }

  /** The added rows have NULL in {@code real}, so they join each other and no true row. */
  private void addRowsOfNulls(Variable real) {
    for (int id : List.copyOf(optional.memberIds())) {
      JoinGraph.Member member = optional.member(id);
      Relation padded =
          new Relation.Union(
              List.of(
                  new Relation.Extension(member.relation(), real, Constant.ONE),
                  id >= 0 ? context.scans.fillerOf(id) : new Relation.Unit()));
      List<Variable> links = Stream.concat(member.links().stream(), Stream.of(real)).toList();
      optional.put(id, new JoinGraph.Member(member.name(), padded, links, member.optional()));
    }
    optional.exempt(Operator.IS_NULL.apply(Scalar.of(real)));
  }

  /** At least the combinations of values that the preserved side has in some columns. */
  private Relation valuesOf(List<Variable> columns) {
    Set<Integer> owners = preserved.ownersOf(columns);
    if (owners.size() > 1) {
      return preserved.project(columns);
    }
    return owners.isEmpty()
        ? new Relation.Unit()
        : preserved.member(owners.iterator().next()).relation();
  }
}
