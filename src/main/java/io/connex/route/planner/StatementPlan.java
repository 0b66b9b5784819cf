package io.connex.route.planner;

import io.connex.algebra.Declined;
import io.connex.route.common.Decision;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a statement that Connex is to answer.
 *
 * @param statement the user's own, or one that was rewritten from it
 * @param blocks by id, inner ones first
 * @param hidesReads whether a function in it may read tables
 * @param leftOut why other blocks stay with the database
 * @param pushdown the statement that does it all, or null on the memory route
 */
public record StatementPlan(
    ParsedStatement statement,
    Map<Integer, BlockPlan> blocks,
    boolean hidesReads,
    Decision decision,
    List<Declined> leftOut,
    @Nullable SqlText pushdown) {
  StatementPlan withPushdown(SqlText sql) {
    return new StatementPlan(statement, blocks, hidesReads, decision, leftOut, sql);
  }

  public SqlText text() {
    return statement.text();
  }

  /** A text with each of those blocks replaced, and each other block as the user wrote it. */
  public SqlText resolve(SqlText some, Function<Integer, SqlText> answer) {
    return some.replaceBlocks(
        block ->
            blocks.containsKey(block.id())
                ? answer.apply(block.id())
                : resolve(block.original(), answer));
  }

  /** The fetches that need no block's answer, and so can all be read first. */
  public List<Fetch> firstFetches() {
    return blocks.values().stream()
        .flatMap(block -> block.fetches().stream())
        .filter(fetch -> !needsAnswers(fetch))
        .distinct()
        .toList();
  }

  /** Whether any statement after those fetches reads a table. */
  public boolean readsLater() {
    List<SqlText> later = new ArrayList<>(List.of(text()));
    for (BlockPlan block : blocks.values()) {
      block.fetches().stream().filter(this::needsAnswers).forEach(fetch -> later.add(fetch.sql()));
      later.addAll(block.otherTexts());
    }
    return hidesReads
        || later.stream()
            .anyMatch(some -> resolve(some, id -> SqlText.EMPTY).has(SqlText.TableRead.class));
  }

  public boolean needsAnswers(Fetch fetch) {
    return !resolve(fetch.sql(), id -> SqlText.EMPTY).equals(fetch.sql().original());
  }

  /** Declines if a WITH table whose uses must see the same rows would run more than once. */
  void requireSingleReads() {
    List<SqlText> run = new ArrayList<>(List.of(text()));
    blocks.values().forEach(block -> block.fetches().forEach(fetch -> run.add(fetch.sql())));
    Set<SqlText.Piece> seen = new HashSet<>();
    for (SqlText.Piece piece : withFinishes(run).pieces()) {
      if (piece instanceof SqlText.SingleRead && !seen.add(piece)) {
        throw new Declined(
            "a WITH table that is used twice leaves a choice of rows open",
            "it is read once only where one aggregate block joins all its uses");
      }
    }
  }

  private SqlText withFinishes(List<SqlText> texts) {
    return resolve(
        SqlText.join("", texts),
        id -> withFinishes(Objects.requireNonNull(blocks.get(id)).otherTexts()));
  }
}
