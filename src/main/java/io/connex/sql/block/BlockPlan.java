package io.connex.sql.block;

import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.sql.syntax.tree.Limit;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plan for one block: read the fetches, evaluate the groups, and let the database finish.
 *
 * @param inputs what each {@link Relation.Input} is, by its id
 * @param delegations what each {@link Relation.Delegation} computes, by its column
 * @param mustFit the arithmetic whose value in the database is exact only within 64 bits
 * @param tables how many tables it joins
 */
public record BlockPlan(
    List<Fetch> fetches,
    List<Input> inputs,
    List<SemiJoin> semiJoins,
    Map<Variable, Delegated> delegations,
    Relation groups,
    Finish finish,
    List<Scalar> mustFit,
    int tables) {

  /** The name of a table of values that is sent to the database. */
  public static final String SENT = "cx_sent";

  /** The rows of a fetch, with the position of each column among its fields. */
  public record Input(int fetch, Map<Variable, Integer> fields) {
    /** One row without columns, which needs no fetch. */
    public static final Input ROW_OF_NULLS = new Input(-1, Map.of());
  }

  /**
   * A column to send to the database, where it is called {@code c0}, {@code c1} and so on.
   *
   * @param origin the fetched column whose kind of values it holds, or null for plain numbers
   */
  public record Sent(Variable column, ColumnType type, @Nullable Variable origin) {}

  /** One input needs only the rows whose key is among the keys of another. */
  public record SemiJoin(int target, SqlText targetKey, int source, SqlText sourceKey) {}

  /** An expression across tables that the database evaluates for each combination of operands. */
  public record Delegated(List<Sent> operands, Fetch.Field result) {}

  /**
   * The SQL that takes the block's place: {@code before}, the sent groups, {@code after}.
   *
   * @param emptyRows a query like the groups that has no rows, but is estimated at its LIMIT; null
   *     if the database needs none, or nothing can join the groups again
   * @param streamable null if it needs all groups at once
   * @param provenance null unless some of the columns are provenance, to be sent as text
   */
  public record Finish(
      SqlText before,
      List<Sent> columns,
      SqlText after,
      @Nullable String emptyRows,
      @Nullable StreamableFinish streamable,
      @Nullable Provenance provenance) {
    /** The variable of each sent column, once. */
    public List<Variable> variables() {
      return columns.stream().map(Sent::column).distinct().toList();
    }

    /**
     * What to append to the query of the groups, so that the database's planner expects so many
     * more rows. They are counted only if the database can be told.
     */
    public String overestimate(IntSupplier rows) {
      int count = emptyRows == null ? 0 : rows.getAsInt();
      return count > 1 ? "UNION ALL (" + emptyRows + " LIMIT " + count + ")" : "";
    }
  }

  /**
   * A finish that looks at one group at a time, so that it can take them in parts.
   *
   * @param filter what comes after the sent groups apart from the limit; empty if it keeps them all
   * @param stable whether separate statements compute the same from a group, the clock apart
   * @param labels those of the block's columns
   */
  public record StreamableFinish(SqlText filter, Limit limit, boolean stable, List<String> labels) {
    public boolean filters() {
      return !filter.pieces().isEmpty();
    }
  }

  public BlockPlan withFetches(List<Fetch> others, List<Input> otherInputs) {
    return new BlockPlan(
        others, otherInputs, semiJoins, delegations, groups, finish, mustFit, tables);
  }

  public boolean sendsAllGroups() {
    return !(groups instanceof Relation.Top);
  }

  /** All the SQL that it has the database run. */
  public List<SqlText> texts() {
    return Stream.concat(fetches.stream().map(Fetch::sql), otherTexts().stream()).toList();
  }

  /** The SQL that it has the database run besides its fetches. */
  public List<SqlText> otherTexts() {
    List<SqlText> texts = new ArrayList<>(List.of(finish.before(), finish.after()));
    delegations.values().forEach(delegated -> texts.add(delegated.result().expression()));
    return texts;
  }

  /** The SQL name of the sent column at a position. */
  public static String sentColumn(int position) {
    return SENT + ".c" + position;
  }
}
