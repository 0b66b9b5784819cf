package io.connex.dialect;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/**
 * A database's estimates of rows and times, found without doing the work. Only the choice of route
 * rests on this, never an answer. By default the database is instant and its tables are huge, so it
 * keeps every query.
 */
public class Estimates {
  /** A good size for {@link #sampled}. */
  protected static final int SAMPLE_ROWS = 2000;

  private static final double HUGE = 1e12;

  protected final Probe database;

  /** The rows that a query gives, and the nanoseconds that the database takes to find them. */
  public record Query(double rows, double nanos) {}

  /** A table's rows, and those of its columns of which something is known, by name. */
  public record Table(double rows, Map<String, Column> columns) {}

  /**
   * How a column's values are spread.
   *
   * @param nulls the share of the rows that are NULL
   * @param commonest the shares of the rows that the commonest values have, largest first
   */
  public record Column(double distinct, double nulls, List<Double> commonest) {}

  public Estimates(Probe database) {
    this.database = database;
  }

  /** The estimate for the caller's query, for a block of it, or for a fetch. */
  public Query ofQuery(String query) throws SQLException {
    return new Query(HUGE, 0);
  }

  /**
   * The time below which the caller's query is left alone without a closer look. Where questions to
   * the database are slow, it should be high for a query that plainly has nothing to gain. Unless
   * it is 0, the time that planning takes counts against Connex's routes too.
   */
  public double nanosWorthPlanning(String query) throws SQLException {
    return 0;
  }

  /** The statistics of a table or view, whose name is as for {@link Types#primaryKeyOf}. */
  public Table ofTable(List<String> table) throws SQLException {
    return new Table(HUGE, Map.of());
  }

  /** The statistics of a table of so many rows, from a query that gives a random sample of them. */
  protected final Table sampled(String query, double rows) throws SQLException {
    Sample sample = new Sample();
    database.rows(query, sample::add);
    return sample.of(rows);
  }

  /** The nanoseconds that Connex's questions about types and names add to each block it answers. */
  public double nanosPerBlock() {
    return 0;
  }

  /** The nanoseconds that the database spends on each row of a join that it aggregates. */
  public double nanosPerJoinedRow() {
    return 100;
  }

  /** The nanoseconds that it takes to bring one value through the driver. */
  public double nanosPerFetchedValue() {
    return 100;
  }
}
