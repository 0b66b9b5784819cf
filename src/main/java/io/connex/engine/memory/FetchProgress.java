package io.connex.engine.memory;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The progress of a query in reading its inputs. It looks at the counts that the readers keep
 * anyway, so a row costs nothing more, and a figure may lag a little.
 */
public final class FetchProgress {
  private final IdentityHashMap<int[], List<String>> underWay = new IdentityHashMap<>();
  private long finishedRows;

  /** Some tables are about to be read in this order, each with its count of rows. */
  public synchronized void begin(List<String> tables, int[] counts) {
    underWay.put(counts, tables);
  }

  public synchronized void end(int[] counts) {
    underWay.remove(counts);
    finishedRows += sum(counts);
  }

  public synchronized long rows() {
    return finishedRows + underWay.keySet().stream().mapToLong(FetchProgress::sum).sum();
  }

  /** A table that is being read, or else nothing. */
  public synchronized String table() {
    return underWay.entrySet().stream()
        .map(reading -> reading.getValue().get(lastBegun(reading.getKey())))
        .findAny()
        .orElse("");
  }

  private static int lastBegun(int[] counts) {
    int last = counts.length - 1;
    while (last > 0 && counts[last] == 0) {
      last--;
    }
    return last;
  }

  private static long sum(int[] counts) {
    return Arrays.stream(counts).asLongStream().sum();
  }
}
