package io.connex.route.planner;

import io.connex.algebra.AggregateQuery;
import io.connex.dialect.Pushdown;
import io.connex.plan.Statistics;
import io.connex.pushdown.PlanCompiler;
import io.connex.route.cost.QueryProfile;
import io.connex.route.rewrite.FetchTuning;
import io.connex.source.Database;
import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes plans as SQL for the pushdown route. */
public final class PushdownCompiler implements PlanCompiler.Context {
  private final ParsedStatement statement;
  private final Database database;
  private final Catalog catalog;
  private final Estimator estimator;
  private final Map<TableName, List<String>> keys = new HashMap<>();
  private final Map<TableName, Boolean> stored = new HashMap<>();
  private @Nullable String takenNames;

  public PushdownCompiler(
      ParsedStatement statement, Database database, Catalog catalog, Estimator estimator) {
    this.statement = statement;
    this.database = database;
    this.catalog = catalog;
    this.estimator = estimator;
  }

  PushdownCompiler of(ParsedStatement rewritten) {
    return new PushdownCompiler(rewritten, database, catalog, estimator);
  }

  /** A block's plan tuned for this route, or {@link Declined} if it has no form in SQL. */
  BlockPlan check(BlockPlan given) {
    PlanCompiler trial = newCompiler();
    BlockPlan plan = FetchTuning.forPushdown(given, estimator);
    trial.statement(trial.answer(plan, SqlText::original));
    return plan;
  }

  SqlText statementOf(StatementPlan plan) {
    Map<Integer, SqlText> answers = new HashMap<>();
    UnaryOperator<SqlText> resolve =
        text -> plan.resolve(text, id -> Objects.requireNonNull(answers.get(id)));
    PlanCompiler compiler = newCompiler();
    plan.blocks().forEach((id, block) -> answers.put(id, compiler.answer(block, resolve)));
    return compiler.statement(resolve.apply(plan.text()));
  }

  private PlanCompiler newCompiler() {
    Pushdown rules = database.pushdown();
    if (takenNames == null) {
      takenNames = statement.original() + " " + String.join(" ", catalog.unhideableTables());
    }
    return new PlanCompiler(rules, database.semantics(), takenNames, this);
  }

  @Override
  public Statistics statisticsOf(AggregateQuery query, BlockPlan block) {
    return QueryProfile.of(query, block, estimator);
  }

  @Override
  public List<String> primaryKeyOf(TableName table) {
    return keys.computeIfAbsent(table, catalog::primaryKeyOf);
  }

  @Override
  public boolean isStored(TableName table) {
    return stored.computeIfAbsent(table, catalog::isStored);
  }
}
