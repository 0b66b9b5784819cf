package io.connex.sql.rewrite;

import io.connex.sql.syntax.StatementEditor;
import io.connex.sql.syntax.tree.Expr;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The groups of an aggregate subquery for all outer rows, as a table to join to those rows. */
final class JoinedGroups {
  private final EditedBlock block;
  private final SqlText clauses;
  private final List<SqlText> keys;
  private final String alias;
  private final SqlText tie;
  private final List<SqlText> aggregates = new ArrayList<>();

  JoinedGroups(AggregateSubquery first, OuterFilters filters) {
    this.block = first.block();
    this.clauses = first.clauses(filters);
    this.alias = first.block().editor().newAlias();
    this.keys = first.keys();
    this.tie = first.rows().tie(alias);
  }

  /** Whether another subquery aggregates the same rows. */
  boolean serves(AggregateSubquery other, OuterFilters filters) {
    return other.clauses(filters).equals(clauses)
        && other.keys().equals(keys)
        && other.rows().tie(alias).equals(tie);
  }

  /**
   * An expression of such a subquery, over the joined row. All but its aggregates is still computed
   * for the outer rows alone, and for those without a group too.
   */
  SqlText valueOf(Expr result) {
    return result.print(
        part -> {
          if (!block.binder().functions().isAggregate(part)) {
            return null;
          }
          SqlText call = block.editor().copy(part);
          if (!aggregates.contains(call)) {
            aggregates.add(call);
          }
          String column = alias + ".cx_value" + aggregates.indexOf(call);
          return SqlText.of(part.calls("count") ? "COALESCE(" + column + ", 0)" : column);
        });
  }

  /** When such a subquery has a row; empty if it always has. */
  Optional<SqlText> conditionOf(AggregateSubquery subquery) {
    SqlText present = SqlText.of(alias + "." + CorrelatedRows.keyName(0) + " IS NOT NULL");
    boolean grouped = !subquery.block().select().groupBy().isEmpty();
    Expr having = subquery.block().select().having();
    if (having == null) {
      return grouped ? Optional.of(present) : Optional.empty();
    }
    return Optional.of(grouped ? SqlText.of(present, " AND ", valueOf(having)) : valueOf(having));
  }

  /** The LEFT JOIN, with the aggregates that have been asked for. */
  SqlText join() {
    SqlText.Builder text =
        new SqlText.Builder().add("LEFT JOIN (").add(StatementEditor.NEW_SELECT).add(" ");
    text.add(CorrelatedRows.labelled(keys));
    for (int i = 0; i < aggregates.size(); i++) {
      text.add(", ").add(aggregates.get(i)).add(" AS cx_value" + i);
    }
    text.add(clauses).add(" GROUP BY ").add(SqlText.join(", ", keys));
    return text.add(") " + alias + " ON ").add(tie).build();
  }
}
