package io.connex.source;

import io.connex.vocabulary.TableName;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one look at the catalog tells of some tables and functions: enough to say whether a
 * statement may be stopped, and when. Answers never rest on it.
 *
 * @param tables those that exist
 * @param doubtfulFunctions those that are volatile, or that a user may redefine at any time
 * @param hiddenCalls the names and operators that may call a volatile function without parentheses
 * @param roundTripNanos the time of the look, less the server's own
 */
public record CatalogFacts(
    Map<TableName, Table> tables,
    Set<String> doubtfulFunctions,
    Set<String> hiddenCalls,
    double roundTripNanos) {

  /** What reading a table or calling a function may do besides, from least to most. */
  public enum Effects {
    NONE,
    /** The statement's screening will tell. */
    DOUBTFUL,
    /** It runs code that Connex cannot screen. */
    UNKNOWN
  }

  /**
   * A table or view.
   *
   * @param keys the columns of each unique index
   * @param indexed the columns that lead an index
   */
  public record Table(
      Effects effects,
      double rows,
      Set<String> columns,
      List<List<String>> keys,
      Set<String> indexed,
      Rates rates) {}

  /**
   * The nanoseconds that it takes to bring a table into memory.
   *
   * @param perTable for the questions that planning asks about it, beyond those on PostgreSQL
   */
  public record Rates(
      double perTable, double perScannedRow, double perFetchedRow, double perFetchedValue) {}
}
