package io.connex.it.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes whole statements: aggregate blocks, and the context in which they stand. */
public final class QueryGenerator {
  private final Draft draft;
  private final Dice dice;
  private final Blocks blocks;

  private QueryGenerator(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
    this.blocks = new Blocks(draft);
  }

  public static GeneratedQuery generate(Schema schema, long seed) {
    Draft draft = new Draft(schema, seed);
    QueryGenerator generator = new QueryGenerator(draft);
    return draft.finish(generator.ordered(generator.inContext()));
  }

  private Select inContext() {
    if (draft.tries(Construct.UNION, 4)) {
      return setOperation(dice.oneOf("UNION", "UNION ALL"));
    }
    if (draft.tries(Construct.INTERSECT, 2)) {
      return setOperation("INTERSECT");
    }
    if (draft.tries(Construct.EXCEPT, 2)) {
      return setOperation("EXCEPT");
    }
    if (draft.tries(Construct.WINDOW_ON_TOP, 5)) {
      return underWindow();
    }
    Select rewritable = new Rewritable(draft).statement();
    if (rewritable != null) {
      return rewritable;
    }
    Select block = blocks.outermost(levels());
    return draft.tries(Construct.BI_WRAPPER, 8) ? wrapped(block) : block;
  }

  private int levels() {
    if (draft.tries(Construct.FOUR_LEVELS, 4)) {
      return 4;
    }
    if (draft.tries(Construct.THREE_LEVELS, 12)) {
      return 3;
    }
    return draft.tries(Construct.TWO_LEVELS, 35) ? 2 : 1;
  }

  private Select setOperation(String operator) {
    Select left = blocks.integerPair(dice.oneOf(1, 1, 2));
    return new Select(
        left.sql() + " " + operator + " " + blocks.integerPair(1).sql(), left.outputs());
  }

  private Select underWindow() {
    Select block = blocks.integerPair(dice.oneOf(1, 1, 2));
    String window =
        dice.oneOf(
            "RANK() OVER (ORDER BY %2$s DESC)",
            "SUM(%2$s) OVER (ORDER BY %1$s)", "MAX(%2$s) OVER ()");
    Term key = block.outputs().get(0);
    Term measure = block.outputs().get(1);
    List<Term> outputs = List.of(key, measure, measure);
    boolean keyIsExpression = key.sql().matches(".*[ (].*");
    if (dice.chance(50)
        || (keyIsExpression && !draft.databaseHas(Trait.GROUPED_EXPRESSIONS_IN_WINDOWS))) {
      return new Select(
          "SELECT c1, c2, " + window.formatted("c1", "c2") + " AS c3 FROM (" + block.sql() + ") q",
          outputs);
    }
    String head = "SELECT " + Select.list(block.outputs());
    String call = ", " + window.formatted(key.sql(), measure.sql()) + " AS c3";
    return new Select(head + call + block.sql().substring(head.length()), outputs);
  }

  private Select wrapped(Select block) {
    String renamed =
        IntStream.rangeClosed(1, block.outputs().size())
            .mapToObj(i -> "\"source\".c" + i + " AS \"source.c" + i + "\"")
            .collect(Collectors.joining(", "));
    String from = dice.chance(30) ? draft.commonTable(block) : "(" + block.sql() + ")";
    String where =
        dice.oneOf("", "", "", "", "", " WHERE \"source\".c1 IS NOT NULL", " WHERE 1 = 0");
    String sql = "SELECT " + dice.oneOf("*", renamed) + " FROM " + from + " \"source\"" + where;
    return new Select(sql, block.outputs());
  }

  private Select ordered(Select select) {
    List<Integer> sortable =
        IntStream.rangeClosed(1, select.outputs().size())
            .filter(i -> select.outputs().get(i - 1).isComparable())
            .boxed()
            .toList();
    if (sortable.isEmpty() || !draft.tries(Construct.ORDER_BY, 45)) {
      return select;
    }
    List<Integer> keys = dice.some(dice.between(1, 3), sortable);
    // Equal values tie, and so come in any order.
    List<Term> outputs = new ArrayList<>(select.outputs());
    keys.forEach(i -> outputs.set(i - 1, outputs.get(i - 1).oneOfEquals()));
    String orderBy =
        keys.stream()
            .map(i -> i + dice.oneOf("", "", " DESC", " DESC", " NULLS FIRST", " DESC NULLS LAST"))
            .collect(Collectors.joining(", ", " ORDER BY ", ""));
    String limit =
        dice.oneOf(" LIMIT %d", " LIMIT %d", " LIMIT %d OFFSET 1", " FETCH FIRST %d ROWS ONLY");
    String cut = draft.tries(Construct.LIMIT, 40) ? limit.formatted(dice.between(1, 5)) : "";
    return new Select(select.sql() + orderBy + cut, outputs);
  }
}
