package io.connex.pushdown;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.Pushdown;
import io.connex.plan.Statistics;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Builds the one statement that answers a query on the pushdown route. */
public final class PlanCompiler {
  private final Script script;
  private final Context context;

  /** What the compiler must be told. Statistics shape the SQL, but never its answer. */
  public interface Context {

    Statistics statisticsOf(AggregateQuery query, BlockPlan block);

    List<String> primaryKeyOf(TableName table);

    /** False for a view, whose rows are computed each time that it is read. */
    boolean isStored(TableName table);
  }

  /** The statement's own names avoid all in the text, which must hold any that they could meet. */
  public PlanCompiler(Pushdown rules, Semantics semantics, String userText, Context context) {
    this.script = new Script(rules, semantics, userText);
    this.context = context;
  }

  /**
   * The SQL that takes a block's place, or {@link io.connex.algebra.Declined}.
   *
   * @param resolve puts the answers of inner blocks into a text
   */
  public SqlText answer(BlockPlan block, UnaryOperator<SqlText> resolve) {
    RelationWriter relations = new RelationWriter(script, block, context, resolve);
    RowQuery groups = relations.rowsOf(block.groups());
    List<SqlText> items = relations.asSent(block.finish().columns(), groups);
    SqlText query = groups.select(items.isEmpty() ? List.of(SqlText.of("1 AS c0")) : items);
    List<ColumnType> types = block.finish().columns().stream().map(BlockPlan.Sent::type).toList();
    String more = block.finish().overestimate(() -> possibleGroups(block));
    String answer =
        script.with.defineAnswer(more.isEmpty() ? query : SqlText.of(query, "\n  " + more));
    String typed =
        script
            .rules
            .retyped(answer, types)
            .map(sql -> script.with.defineAnswer(SqlText.of(sql)))
            .orElse(answer);
    return SqlText.of(
        endingOnNewLine(resolve.apply(block.finish().before())),
        typed + " " + BlockPlan.SENT,
        startingOnNewLine(resolve.apply(block.finish().after())));
  }

  private int possibleGroups(BlockPlan block) {
    List<Variable> sent = block.finish().variables();
    return block.groups().queries().stream()
        .mapToInt(
            query ->
                new KeyStatistics(query, context.statisticsOf(query, block)).possibleGroups(sent))
        .max()
        .orElse(1);
  }

  private static SqlText startingOnNewLine(SqlText clauses) {
    List<SqlText.Piece> pieces = new ArrayList<>(clauses.pieces());
    if (!pieces.isEmpty() && pieces.get(0) instanceof SqlText.Text first) {
      pieces.set(0, new SqlText.Text("\n" + first.sql().stripLeading()));
    }
    return new SqlText(pieces);
  }

  /** Moves the FROM that ends a select list to a line of its own. */
  private static SqlText endingOnNewLine(SqlText list) {
    List<SqlText.Piece> pieces = new ArrayList<>(list.pieces());
    if (pieces.get(pieces.size() - 1) instanceof SqlText.Text last) {
      pieces.set(
          pieces.size() - 1, new SqlText.Text(last.sql().replaceFirst(" FROM $", "\nFROM ")));
    }
    return new SqlText(pieces);
  }

  /** The whole statement, for a text in which such answers stand. */
  public SqlText statement(SqlText text) {
    return script.with.around(text);
  }
}
