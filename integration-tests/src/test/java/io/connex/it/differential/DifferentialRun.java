package io.connex.it.differential;

import io.connex.it.support.Vendor;
import java.sql.SQLException;

/** Long differential runs from the command line. Exits with 1 if any query differed. */
public final class DifferentialRun {
  private static final String USAGE =
      """
      usage: DifferentialRun DATABASE FIRST_SEED COUNT   run a range of seeds
             DifferentialRun DATABASE SEED               show one seed in full
      DATABASE is the name of a file in gaps/, such as h2. -Droutes=pushdown changes the route.
      -Dshown=N reproduces N failures of each kind (default 3).""";
  private static final int PROGRESS_EVERY = 5_000;

  private DifferentialRun() {}

  public static void main(String[] arguments) throws SQLException {
    if (arguments.length < 2 || arguments.length > 3) {
      System.err.println(USAGE);
      System.exit(2);
    }
    long firstSeed = Long.parseLong(arguments[1]);
    boolean failed;
    Vendor vendor = Vendor.named(arguments[0]);
    try (Judge judge = new Judge(vendor, vendor.routes().get(0))) {
      Batch batch = new Batch(judge);
      if (arguments.length == 2) {
        System.out.println(batch.run(firstSeed, 1).reproduction());
      } else {
        runRange(batch, firstSeed, Long.parseLong(arguments[2]));
      }
      System.out.println(batch.reproductions(Integer.getInteger("shown", 3)));
      System.out.println(batch.tally.summary());
      failed = batch.tally.failures.total() > 0;
    }
    System.exit(failed ? 1 : 0);
  }

  private static void runRange(Batch batch, long firstSeed, long count) throws SQLException {
    Tally tally = batch.tally;
    long start = System.nanoTime();
    for (long done = 0; done < count; done += PROGRESS_EVERY) {
      batch.run(firstSeed + done, Math.min(PROGRESS_EVERY, count - done));
      System.err.printf("%.0f s: %s%n", (System.nanoTime() - start) / 1e9, tally.summary());
    }
    System.out.print(tally.rejections.examples("REJECTED by the database"));
    System.out.print(tally.caselessDeclines.examples("DECLINED with caseless text"));
    System.out.print(tally.otherDeclines.examples("DECLINED"));
    System.out.print(tally.basicDeclines.examples("DECLINED though basic"));
    System.out.print(tally.failures.examples("FAILED"));
  }
}
