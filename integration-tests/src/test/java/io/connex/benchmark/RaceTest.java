package io.connex.benchmark;

import static io.connex.benchmark.AnswerCheckTest.column;
import static io.connex.benchmark.Contender.COLD;
import static io.connex.benchmark.Contender.POSTGRES;
import static io.connex.benchmark.Contender.WARM;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.DataFolderWriter;
import io.connex.it.support.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark's bookkeeping, on scripted times. */
class RaceTest {
  private static final Race RACE = new Race(3, 0, 1_000);

  @TempDir Path folder;

  private record Scripted(Contender contender, Iterator<Run> runs) implements Entrant {
    @Override
    public Run.First begin(String name, String sql) {
      return Run.First.without(runs.next());
    }

    @Override
    public Run repeat() {
      return runs.next();
    }
  }

  @Test
  void reportsMediansAndCountsATimeOutAsTheLimit() throws IOException {
    StringWriter text = new StringWriter();
    Report report = new Report(new PrintWriter(text), List.of(POSTGRES, COLD));

    report.add(
        race(
            entrant(POSTGRES, Run.timedOut(20)),
            entrant(COLD, run(900, "7"), run(10, "7"), run(90, "7"), run(25, "7"))));
    report.add(race(entrant(POSTGRES, run(1_000, "7")), entrant(COLD, run(2_000, "7"))));
    report.summarize();

    assertThat(text.toString().replaceAll(" +", " ").lines())
        .contains("q1 >20000 25.0", "q1 1.00 800", "q1 1.00 0.50", "all 1.00 (2) 20.0 (2)")
        .contains("cold within 1.1 x postgres + 2 ms: 1 of 2; not q1")
        .filteredOn(line -> line.contains("unchecked"))
        .containsExactly("q1, cold: unchecked: no expected file, and no other contender answered");
  }

  @Test
  void aWrongAnswerInAnyRunForfeitsTheTime() throws IOException {
    QueryResult result =
        race(
            entrant(WARM, run(5_000, "7"), run(1, "7"), run(1, "8"), run(1, "7")),
            entrant(POSTGRES, run(1_000, "7")));

    assertThat(result.measurements().get(WARM).remark()).isEqualTo("[8], not [7] as from postgres");
    assertThat(result.millis(WARM)).isEmpty();
    assertThat(result.hasFault()).isTrue();
  }

  @Test
  void theExpectedFileOutranksEveryContender() throws IOException {
    new DataFolderWriter(folder).table("q1", List.of("8"), Stream.empty());

    QueryResult result = race(entrant(POSTGRES, run(1_000, "7")), entrant(COLD, run(1_000, "8")));

    assertThat(result.measurements().get(POSTGRES).status()).isEqualTo(Status.WRONG);
    assertThat(result.measurements().get(COLD).status()).isEqualTo(Status.FINISHED);
  }

  private QueryResult race(Entrant... entrants) throws IOException {
    return RACE.measure(
        new Workload.Entry("sample", "q1", "SELECT 7", folder.resolve("q1.csv.gz")),
        List.of(entrants));
  }

  private static Entrant entrant(Contender contender, Run... runs) {
    return new Scripted(contender, List.of(runs).iterator());
  }

  private static Run run(double millis, String answer) {
    return new Run(Status.FINISHED, millis, column(answer), "");
  }
}
