package io.connex.it.differential;

import io.connex.it.differential.Verdict.Differed;
import io.connex.it.generator.Schema;
import io.connex.it.generator.Table;
import java.sql.SQLException;
import java.util.regex.Pattern;

/** Removes the rows and columns that a failure does not need. */
final class Shrinker {
  private final Judge judge;
  private Trial smallest;

  private Shrinker(Judge judge, Trial failure) {
    this.judge = judge;
    Schema used = failure.schema().usedBy(failure.generated().query().sql());
    this.smallest = new Trial(used, failure.generated(), failure.verdict());
  }

  static Trial shrink(Judge judge, Trial failure) throws SQLException {
    Shrinker shrinker = new Shrinker(judge, failure);
    for (int table = 0; table < shrinker.smallest.schema().tables().size(); table++) {
      shrinker.shrinkTable(table);
    }
    return shrinker.smallest;
  }

  private void shrinkTable(int index) throws SQLException {
    for (int row = table(index).rows().size() - 1; row >= 0; row--) {
      attempt(index, table(index).withoutRow(row));
    }
    String sql = smallest.generated().query().sql();
    for (int column = table(index).columns().size() - 1; column > 0; column--) {
      String name =
          smallest
              .schema()
              .names()
              .ofColumn(table(index).name(), table(index).columns().get(column).name());
      if (!Pattern.compile("\\b" + name + "\\b").matcher(sql).find()) {
        attempt(index, table(index).withoutColumn(column));
      }
    }
  }

  private Table table(int index) {
    return smallest.schema().tables().get(index);
  }

  private void attempt(int index, Table smaller) throws SQLException {
    Schema schema = smallest.schema().with(index, smaller);
    judge.install(schema);
    if (judge.judge(smallest.generated()) instanceof Differed now
        && smallest.verdict() instanceof Differed before
        && now.difference().kind().equals(before.difference().kind())) {
      smallest = new Trial(schema, smallest.generated(), now);
    }
  }
}
