package io.connex.it.differential;

import io.connex.it.support.Difference;

/** What became of one generated query. */
sealed interface Verdict {
  /** The forced route gave the database's answer. */
  record Agreed(boolean hasValues) implements Verdict {}

  /** The forced route refused it. */
  record Declined(String reason) implements Verdict {}

  /** The database has no answer to compare with, and Connex behaved as it may. */
  record Rejected(String error) implements Verdict {}

  /** A fault. */
  record Differed(Difference difference) implements Verdict {}
}
