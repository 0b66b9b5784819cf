package io.connex.benchmark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** Samples this process's memory from its construction until it is closed. */
final class PeakMemory implements AutoCloseable {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final int SAMPLE_MILLIS = 5;

  /**
   * Megabytes in use.
   *
   * @param resident all of the process, native memory included; 0 where the system does not tell
   * @param heap the Java heap, with the garbage not yet collected
   */
  record Use(long resident, long heap) implements Serializable {
    static final Use NONE = new Use(0, 0);

    Use max(Use other) {
      return new Use(Math.max(resident, other.resident), Math.max(heap, other.heap));
    }
  }

  private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
  private final AtomicReference<Use> peak = new AtomicReference<>(Use.NONE);

  PeakMemory() {
    // Gives back what the previous query left behind.
    System.gc();
    sampler.scheduleWithFixedDelay(this::peak, SAMPLE_MILLIS, SAMPLE_MILLIS, TimeUnit.MILLISECONDS);
  }

  Use peak() {
    long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    return peak.accumulateAndGet(new Use(residentKilobytes() >> 10, heap >> 20), Use::max);
  }

  private static long residentKilobytes() {
    try {
      return Files.readAllLines(STATUS).stream()
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(line -> Long.parseLong(line.split("\\s+")[1]))
          .sum();
    } catch (IOException notLinux) {
      return 0;
    }
  }

  @Override
  public void close() {
    sampler.shutdown();
  }
}
