package io.connex.sql.block;

import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Select;
import io.connex.vocabulary.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A block that reads one subquery, judged by its text and without a question to the database. */
final class WrapperBlock {
  private static final String UNKNOWN_LABEL = "";

  private final Select select;
  private final Syntax syntax;
  private final List<String> columns = new ArrayList<>();

  /** Takes the labels that the subquery gives its columns. */
  WrapperBlock(Select select, List<String> innerLabels, Syntax syntax) {
    this.select = select;
    this.syntax = syntax;
    if (select.from() instanceof FromItem.Derived inner) {
      columns.addAll(inner.alias().columns());
    }
    innerLabels.stream().skip(columns.size()).forEach(columns::add);
  }

  /** Whether each row makes at most one, whatever the others are, and in any statement. */
  boolean onlySelects() {
    List<Expr> computed = new ArrayList<>();
    for (Select.Item item : select.items()) {
      if (item instanceof Select.Value value) {
        computed.add(value.expression());
      }
    }
    Optional.ofNullable(select.where()).ifPresent(computed::add);
    FunctionKinds functions = new FunctionKinds(Map.of(), syntax);
    return select.distinctOn().isEmpty()
        && select.orderBy().isEmpty()
        && select.windows() == null
        && computed.stream()
            .allMatch(expr -> StableExpressions.is(expr, this::isColumn, functions));
  }

  /** A name may be a call: without such a column, PostgreSQL reads t.count as count(t). */
  private boolean isColumn(Expr expr) {
    return expr instanceof Expr.Name name
        && columns.stream().anyMatch(column -> syntax.sameName(column, name.column()));
  }

  /** The labels of its own columns, in order. */
  List<String> labels() {
    List<String> labels = new ArrayList<>();
    for (Select.Item item : select.items()) {
      if (!(item instanceof Select.Value value)) {
        labels.addAll(columns);
      } else if (value.alias() != null) {
        labels.add(value.alias());
      } else {
        labels.add(value.expression() instanceof Expr.Name name ? name.column() : UNKNOWN_LABEL);
      }
    }
    return labels;
  }
}
