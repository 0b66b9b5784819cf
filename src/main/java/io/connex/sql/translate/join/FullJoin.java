package io.connex.sql.translate.join;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Declined;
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
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Turns a full join into two left joins from the keys that either side has.
 *
 * <p>Before: {@code L FULL JOIN R ON L.k = R.k}. After: {@code K LEFT JOIN L LEFT JOIN R}, where K
 * holds each key of L or R once.
 *
 * <p>A row that can match nothing must still find its key in K, and no row of the other side there.
 * So for each condition on one side, such as that its key is not NULL, the key has one more column:
 * 1 or 0 on that side, and always 1 on the other.
 */
final class FullJoin {
  private final TranslationContext context;
  private final Side left;
  private final Side right;

  FullJoin(TranslationContext context, JoinGraph left, JoinGraph right) {
    this.context = context;
    this.left = new Side(left);
    this.right = new Side(right);
  }

  /** The binder has seen to it that one of the conjuncts is a key. */
  JoinGraph join(List<Expr> conjuncts) {
    List<Expr> others = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      JoinKey.of(conjunct).stream()
          .flatMap(key -> Stream.of(key, key.flip()))
          .filter(key -> left.has(key.left()) && right.has(key.right()))
          .findFirst()
          .ifPresentOrElse(this::addKey, () -> others.add(conjunct));
    }
    others.forEach(this::addCondition);

    int id = context.newMemberId();
    List<Variable> keys =
        left.columns.stream().map(column -> context.variables.create(column.name(), id)).toList();
    Relation both = new Relation.Union(List.of(left.valuesAs(keys), right.valuesAs(keys)));
    List<Term> terms = Term.identities(keys);
    Relation distinct =
        new AggregateQuery(
            List.of(new Atom("keys", both, terms)), List.of(), List.of(keys), terms, List.of());

    JoinGraph joined = new JoinGraph(context.variables);
    for (Side side : List.of(left, right)) {
      JoinGraph preserved = new JoinGraph(context.variables);
      preserved.put(id, new JoinGraph.Member("keys", distinct, List.of(), false));
      joined.addAll(new OuterJoin(context, preserved, side.graph).joinOn(side.matching(keys)));
    }
    return joined;
  }

  private void addKey(JoinKey key) {
    Variable column = left.addKey(key.side(context));
    right.addKey(key.flip().side(context));
    if (!key.nullsMatch()) {
      left.addFlag(Scalar.isNotNull(Scalar.of(column)), column);
      right.addOnes();
    }
  }

  private void addCondition(Expr condition) {
    boolean isLeft = left.has(condition);
    if (!isLeft && !right.has(condition)) {
      throw new Declined(
          "a FULL JOIN compares its two sides by something other than =",
          context.sources.describe(condition));
    }
    Side side = isLeft ? left : right;
    Variable truth =
        side.values.variable(
            SqlOperator.TRUTH_VALUE.of(condition), SqlTypes.BOOLEAN, ColumnUse.VALUE);
    side.addFlag(Scalar.of(truth), truth);
    (isLeft ? right : left).addOnes();
  }

  /** One side, and the columns of its key. */
  private final class Side {
    final JoinGraph graph;
    final Values values;
    final List<Variable> columns = new ArrayList<>();

    Side(JoinGraph graph) {
      this.graph = graph;
      this.values = new Values(context, graph);
    }

    boolean has(Expr expr) {
      return graph.memberIds().containsAll(Sources.of(expr));
    }

    /** The rows of NULLs will have a value in this column, so nothing else may read it. */
    Variable addKey(SqlCasts.Typed key) {
      Expr expr = key.expression();
      Variable column =
          ScalarTranslator.isLeaf(expr)
              ? context.variables.ownColumn(
                  Sources.of(expr).iterator().next(), expr, key.type(), ColumnUse.KEY)
              : values.variable(expr, key.type(), ColumnUse.KEY);
      columns.add(column);
      return column;
    }

    void addFlag(Scalar condition, Variable beside) {
      add(Operator.IF.apply(condition, Constant.ONE, Constant.ZERO), beside);
    }

    void addOnes() {
      add(Constant.ONE, columns.get(0));
    }

    private void add(Scalar value, Variable beside) {
      int owner = Objects.requireNonNull(context.variables.ownerOf(beside));
      Variable column = context.variables.create("matches", owner);
      graph.change(owner, rows -> new Relation.Extension(rows, column, value));
      columns.add(column);
    }

    List<Term> matching(List<Variable> keys) {
      List<Term> terms = new ArrayList<>();
      columns.forEach(column -> terms.add(new Term(column, keys.get(terms.size()))));
      return terms;
    }

    /** Exactly the keys that its rows have, under other names. */
    Relation valuesAs(List<Variable> keys) {
      AggregateQuery own = graph.project(columns);
      List<Term> outputs = new ArrayList<>();
      for (Term key : matching(keys)) {
        own.outputs().stream()
            .filter(output -> output.column().equals(key.column()))
            .forEach(output -> outputs.add(new Term(key.variable(), output.variable())));
      }
      return new AggregateQuery(
          own.atoms(), own.conditions(), own.projections(), outputs, List.of());
    }
  }
}
