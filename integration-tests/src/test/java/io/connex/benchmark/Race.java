package io.connex.benchmark;

import io.connex.it.support.RowOrder;
import io.connex.it.support.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Measures one query: warms up each entrant, lets them take turns so that noise falls on all alike,
 * and checks every answer.
 *
 * @param runs the most timed runs of an entrant
 * @param warmUpMillis how long an entrant runs untimed, at least once
 * @param patienceMillis the time after which an entrant gets no further timed run
 */
record Race(int runs, double warmUpMillis, double patienceMillis) {
  private static final int MOST_WARM_UP_RUNS = 1_000;

  /** The rows taken as right, and the lane that gave them unless an expected file did. */
  private record Reference(Rows rows, @Nullable Lane origin) {}

  QueryResult measure(Workload.Entry query, List<? extends Entrant> entrants) throws IOException {
    List<Lane> lanes = new ArrayList<>();
    for (Entrant entrant : entrants) {
      Lane lane = new Lane(entrant, entrant.begin(query.name(), query.sql()));
      warmUp(lane);
      lanes.add(lane);
    }
    List<Lane> turns = new ArrayList<>(lanes);
    for (int round = 0; round < runs; round++) {
      for (Lane lane : turns) {
        if (lane.canRepeat() && (lane.millis.isEmpty() || lane.spent() < patienceMillis)) {
          lane.millis.add(lane.note(lane.entrant.repeat()).millis());
        }
      }
      Collections.rotate(turns, 1);
    }
    Optional<Reference> reference = reference(query, lanes);
    boolean ordered = new RowOrder(query.sql()).isOrdered();
    reference.ifPresent(right -> lanes.forEach(lane -> check(lane, right, ordered)));
    Map<Contender, Measurement> measurements = new EnumMap<>(Contender.class);
    for (Lane lane : lanes) {
      measurements.put(lane.entrant.contender(), lane.measurement());
    }
    return new QueryResult(query.group(), query.name(), measurements);
  }

  private void warmUp(Lane lane) throws IOException {
    Run run = lane.note(lane.first.run());
    double spent = run.millis();
    for (int i = 1; i < MOST_WARM_UP_RUNS && spent < warmUpMillis && lane.canRepeat(); i++) {
      run = lane.note(lane.entrant.repeat());
      spent += run.millis();
    }
    // Warming up changes little for a slow query, unless it fills a cache.
    boolean slow = run.millis() >= patienceMillis && lane.entrant.contender() != Contender.WARM;
    if (slow || !lane.canRepeat()) {
      lane.millis.add(run.millis());
    }
  }

  /** The expected file, or else the first answer in the order of {@link Contender}. */
  private static Optional<Reference> reference(Workload.Entry query, List<Lane> lanes)
      throws IOException {
    if (Files.isRegularFile(query.expectedFile())) {
      return Optional.of(new Reference(Rows.expectedOf(query), null));
    }
    return lanes.stream()
        .filter(lane -> !lane.answers.isEmpty())
        .min(Comparator.comparing(lane -> lane.entrant.contender()))
        .map(lane -> new Reference(lane.answers.get(0), lane));
  }

  private static void check(Lane lane, Reference reference, boolean ordered) {
    Lane origin = reference.origin();
    Contender source = origin == null ? Contender.POSTGRES : origin.entrant.contender();
    boolean sameVendor = source.usesServer() && lane.entrant.contender().usesServer();
    for (Rows answer : lane.answers) {
      Optional<String> difference =
          new AnswerCheck(ordered, sameVendor).difference(reference.rows(), answer);
      if (difference.isPresent()) {
        lane.status = Status.WRONG;
        lane.remark = difference.get() + " as " + (origin == null ? "expected" : "from " + source);
      }
      if (lane != origin) {
        lane.checked = true;
        if (origin != null) {
          origin.checked = true;
        }
      }
    }
  }

  /** What one entrant has done with the query so far. */
  private static final class Lane {
    final Entrant entrant;
    final Run.First first;
    final List<Double> millis = new ArrayList<>();
    final List<Rows> answers = new ArrayList<>();
    Status status = Status.FINISHED;
    String remark = "";
    boolean checked;

    Lane(Entrant entrant, Run.First first) {
      this.entrant = entrant;
      this.first = first;
    }

    Run note(Run run) {
      status = run.status();
      remark = run.error();
      if (run.newAnswer() != null) {
        answers.add(run.newAnswer());
      }
      return run;
    }

    boolean canRepeat() {
      return status == Status.FINISHED;
    }

    double spent() {
      return millis.stream().mapToDouble(Double::doubleValue).sum();
    }

    Measurement measurement() {
      List<Double> counted = status.isTimed() ? List.copyOf(millis) : List.of();
      return new Measurement(
          status, counted, checked, remark, first.memory(), first.route(), first.width());
    }
  }
}
