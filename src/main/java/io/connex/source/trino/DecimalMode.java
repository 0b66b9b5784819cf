package io.connex.source.trino;

import io.connex.dialect.Probe;
import java.sql.SQLException;
import java.time.Duration;

/** A cluster's behaviour when a sum or a product of decimals might need more than 38 digits. */
enum DecimalMode {
  /** It keeps every decimal place, and raises an error if a value does not fit. */
  EXACT(38),

  /** It gives up decimal places. This is the default from version 477 on. */
  ROUNDED(6);

  private static final ClusterFacts<DecimalMode> KNOWN = new ClusterFacts<>(Duration.ofMinutes(1));

  /** The places that a product is sure to keep. */
  final int placesKept;

  DecimalMode(int placesKept) {
    this.placesKept = placesKept;
  }

  /** A setting can restore the older rules, so the version does not tell. */
  static DecimalMode of(Probe database) throws SQLException {
    return KNOWN.about(
        "decimals",
        database,
        asked ->
            asked.describe(
                "SELECT CAST(1 AS decimal(38)) + 0.5",
                sum -> sum.getScale(1) == 1 ? EXACT : ROUNDED));
  }
}
