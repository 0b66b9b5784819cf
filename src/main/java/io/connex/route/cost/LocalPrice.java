package io.connex.route.cost;

import io.connex.algebra.Declined;
import io.connex.source.CatalogFacts;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Select;
import io.connex.vocabulary.TableName;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * What the memory route would cost, from the text and the facts of its tables alone. It leans low:
 * a try that is stopped too early gets more time once the statement has been planned.
 *
 * @param nanos to read and join the tables
 * @param mayGain false if keys rule out fan-out in each block that Connex can read, and no subquery
 *     is worth rewriting
 */
public record LocalPrice(double nanos, boolean mayGain) {
  private static final double KEPT_BY_FILTER = 0.4;
  private static final double FOUND_BY_INDEX = 0.01;

  /** Subqueries count only on a database for which they are rewritten. */
  public static LocalPrice of(
      ParsedStatement statement, Map<TableName, CatalogFacts.Table> facts, boolean rewrites) {
    Map<Block, JoinSketch> sketches = new LinkedHashMap<>();
    boolean mayGain = false;
    for (Block block : statement.allBlocks()) {
      try {
        JoinSketch join = new JoinSketch(block.select(), facts);
        mayGain |= block.aggregates() && mayGain(block.select(), join, facts);
        mayGain |= rewrites && SubquerySketch.mayGain(block, join, statement.tokens());
        sketches.put(block, join);
      } catch (Declined unreadable) {
        // Connex would leave this block to the database.
      }
    }
    for (JoinSketch join : sketches.values()) {
      mayGain |= rewrites && SubquerySketch.passKeys(join, sketches);
    }
    Map<TableName, Double> times = new HashMap<>();
    sketches.values().forEach(join -> addTimes(join, statement.mentions().names(), times));
    return new LocalPrice(times.values().stream().mapToDouble(time -> time).sum(), mayGain);
  }

  /** A database sorts a whole join for an aggregate with DISTINCT, even if it does not fan out. */
  private static boolean mayGain(
      Select select, JoinSketch join, Map<TableName, CatalogFacts.Table> facts) {
    return fansOut(join, facts)
        || (join.ranges.size() > 1
            && select.items().stream()
                .anyMatch(
                    item ->
                        item instanceof Select.Value value
                            && value
                                .expression()
                                .contains(
                                    part ->
                                        part instanceof Call call
                                            && call.has(Call.Clause.DISTINCT))));
  }

  /** The tables of a subquery that does not aggregate may join those around it. */
  private static boolean fansOut(JoinSketch join, Map<TableName, CatalogFacts.Table> facts) {
    return !join.keysRuleOutFanOut()
        || join.ranges.stream()
            .anyMatch(
                range ->
                    range.item() instanceof FromItem.Derived derived
                        && derived
                            .query()
                            .onlyBlock()
                            .filter(inner -> !inner.aggregates())
                            .filter(inner -> fansOut(new JoinSketch(inner.select(), facts), facts))
                            .isPresent());
  }

  private static void addTimes(JoinSketch join, Set<String> names, Map<TableName, Double> times) {
    Set<Integer> foundByIndex = join.foundByIndex();
    for (int position = 0; position < join.ranges.size(); position++) {
      JoinSketch.Range range = join.ranges.get(position);
      CatalogFacts.Table facts = range.facts();
      if (facts != null && range.item() instanceof FromItem.Table table) {
        long columns = facts.columns().stream().filter(names::contains).count();
        CatalogFacts.Rates rates = facts.rates();
        double perRow =
            rates.perScannedRow()
                + (rates.perFetchedRow() + rates.perFetchedValue() * (double) columns)
                    * (join.isFiltered(position) ? KEPT_BY_FILTER : 1);
        double rows = facts.rows() * (foundByIndex.contains(position) ? FOUND_BY_INDEX : 1);
        times.merge(table.name(), rates.perTable() + rows * perRow, Math::max);
      }
    }
  }
}
