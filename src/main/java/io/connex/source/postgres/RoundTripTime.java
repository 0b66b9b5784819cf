package io.connex.source.postgres;

/** The time of a round trip on one connection: the least that any statement has taken. */
final class RoundTripTime {

  private volatile long least;

  void record(long nanos) {
    if (least == 0 || nanos < least) {
      least = nanos;
    }
  }

  /** Zero until a statement has been timed. */
  long nanos() {
    return least;
  }
}
