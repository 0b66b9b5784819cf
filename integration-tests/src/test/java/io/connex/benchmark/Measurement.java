package io.connex.benchmark;

import java.util.List;

/**
 * All runs of one query by one contender.
 *
 * @param millis the times that count, none unless the status is timed
 * @param checked whether its answers were compared with an expected file or another contender's
 * @param remark why it was declined, failed or is wrong, or else empty
 */
record Measurement(
    Status status,
    List<Double> millis,
    boolean checked,
    String remark,
    PeakMemory.Use memory,
    String route,
    String width) {
  double median() {
    return Averages.median(millis);
  }
}
