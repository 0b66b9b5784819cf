package io.connex.it.differential;

import io.connex.it.differential.Groups.Group;
import io.connex.it.generator.GeneratedQuery;
import io.connex.it.generator.QueryGenerator;
import io.connex.it.generator.Schema;
import io.connex.it.generator.SchemaGenerator;
import java.sql.SQLException;
import java.util.List;

/** Runs ranges of seeds, going on after failures, and reproduces those. */
final class Batch {
  /** Consecutive seeds share a schema, since DDL costs more than a query. */
  private static final int QUERIES_PER_SCHEMA = 50;

  final Tally tally;

  private final Judge judge;

  Batch(Judge judge) {
    this.judge = judge;
    this.tally = new Tally(judge::excuses);
  }

  /** Runs at least one seed, and returns the last trial. */
  Trial run(long firstSeed, long count) throws SQLException {
    Schema schema = null;
    Trial trial = null;
    for (long seed = firstSeed; seed < firstSeed + count; seed++) {
      if (schema == null || seed % QUERIES_PER_SCHEMA == 0) {
        schema =
            SchemaGenerator.generate(
                judge.vendor(), Math.floorDiv(seed, QUERIES_PER_SCHEMA), judge.vocabulary);
        judge.install(schema);
      }
      GeneratedQuery generated = QueryGenerator.generate(schema, seed);
      trial = new Trial(schema, generated, judge.judge(generated));
      tally.add(trial);
    }
    return trial;
  }

  /** Each kind of failure, with its shortest cases on the least data that shows them. */
  String reproductions(int perKind) throws SQLException {
    StringBuilder text = new StringBuilder();
    for (Group group : tally.failures.largestFirst()) {
      List<Long> seeds = group.shortest().stream().map(trial -> trial.generated().seed()).toList();
      text.append(
          "%n=== FAILED %d times: %s%nshortest seeds: %s%n"
              .formatted(group.count(), group.heading(), seeds));
      for (Trial failure : group.shortest().stream().limit(perKind).toList()) {
        text.append('\n').append(Shrinker.shrink(judge, failure).reproduction()).append('\n');
      }
    }
    return text.toString();
  }
}
