package io.connex.it.differential;

import io.connex.it.differential.Verdict.Agreed;
import io.connex.it.differential.Verdict.Declined;
import io.connex.it.differential.Verdict.Differed;
import io.connex.it.differential.Verdict.Rejected;
import io.connex.it.generator.ColumnType;
import io.connex.it.generator.Construct;
import io.connex.it.generator.GeneratedQuery;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;

/** What became of the trials of a batch. */
final class Tally {
  final Groups failures = new Groups();
  final Groups basicDeclines = new Groups();
  final Groups otherDeclines = new Groups();
  final Groups caselessDeclines = new Groups();
  final Groups rejections = new Groups();

  // These count only queries that the database answered.
  final Set<Construct> constructs = EnumSet.noneOf(Construct.class);
  final Set<ColumnType> keyTypes = EnumSet.noneOf(ColumnType.class);
  final Set<ColumnType> valueTypes = EnumSet.noneOf(ColumnType.class);

  private final Predicate<String> isExcused;
  private int total;
  private int basicOnRoute;
  private int otherOnRoute;
  private int withValues;

  /** Takes a test of the reasons for which even a basic query may be declined. */
  Tally(Predicate<String> isExcused) {
    this.isExcused = isExcused;
  }

  void add(Trial trial) {
    total++;
    GeneratedQuery generated = trial.generated();
    if (trial.verdict() instanceof Rejected rejected) {
      rejections.add(heading(rejected.error()), trial);
      return;
    }
    constructs.addAll(generated.constructs());
    keyTypes.addAll(generated.keyTypes());
    valueTypes.addAll(generated.valueTypes());
    if (trial.verdict() instanceof Differed differed) {
      String kind = differed.difference().kind();
      boolean thrown = kind.startsWith("error") || kind.startsWith("crash");
      String subset = generated.isBasic() ? " (basic)" : "";
      failures.add(
          thrown ? kind + " " + heading(differed.difference().detail()) : kind + subset, trial);
    } else if (trial.verdict() instanceof Declined declined) {
      boolean caseless = generated.constructs().contains(Construct.CASELESS_TEXT);
      boolean basic = generated.isBasic() && !isExcused.test(declined.reason());
      Groups declines = basic ? basicDeclines : caseless ? caselessDeclines : otherDeclines;
      declines.add(heading(declined.reason()), trial);
    } else if (trial.verdict() instanceof Agreed agreed) {
      withValues += agreed.hasValues() ? 1 : 0;
      basicOnRoute += generated.isBasic() ? 1 : 0;
      otherOnRoute += generated.isBasic() ? 0 : 1;
    }
  }

  /** A message without the names, numbers and SQL that set like cases apart. */
  private static String heading(String message) {
    String line = String.valueOf(message).lines().findFirst().orElse("");
    String general =
        line.replaceAll("\"[^\"]*\"|'[^']*'", "_")
            .replaceAll("(?i)\\S*\\b[atw]\\d+\\b.*", "…")
            .replaceAll("(?<![\\[\\w])-?\\d+", "N");
    return general.substring(0, Math.min(general.length(), 140));
  }

  int total() {
    return total;
  }

  private int onRoute() {
    return basicOnRoute + otherOnRoute;
  }

  /** Of the answers by the forced route, the share that hold more than NULL and 0. */
  double shareWithValues() {
    return (double) withValues / Math.max(1, onRoute());
  }

  /** Of the queries beyond the basic subset, the share that took the forced route. */
  double otherShareOnRoute() {
    return (double) otherOnRoute / Math.max(1, otherOnRoute + otherDeclines.total());
  }

  String summary() {
    return "%d queries: %d on the route (%d basic; %.1f%% of the rest; %.0f%% with values), %d basic and %d other declined, %d rejected by the database, %d FAILED"
        .formatted(
            total,
            onRoute(),
            basicOnRoute,
            100 * otherShareOnRoute(),
            100 * shareWithValues(),
            basicDeclines.total(),
            otherDeclines.total() + caselessDeclines.total(),
            rejections.total(),
            failures.total());
  }
}
