package io.connex.it.tpch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;

/** The 22 queries that come with the generator, turned from Trino's dialect into portable SQL. */
public final class TpchQueries {
  public static final int COUNT = 22;

  private TpchQueries() {}

  /** The query with this number, from 1, as one statement for PostgreSQL, H2 and DuckDB. */
  public static String text(int number, double scale) {
    // The specification divides query 11's threshold by the scale factor.
    BigDecimal threshold =
        new BigDecimal("0.0001").divide(BigDecimal.valueOf(scale), MathContext.DECIMAL32);
    return original(number)
        .replaceAll("(?m)^--.*$", "")
        .replaceAll("decimal '([\\d.]+)'", "$1")
        .replaceAll("date\\(('[\\d-]+')\\)", "DATE $1")
        .replaceAll("\\bvalue\\b", "\"value\"")
        .replaceAll("CREATE OR REPLACE VIEW (\\w+) AS([^;]*);", "WITH $1 AS ($2)")
        .replace("* 0.0001", "* " + threshold.toPlainString())
        .replace(";", "")
        .strip();
  }

  private static String original(int number) {
    String name = "queries/q" + number + ".sql";
    try (InputStream in = requireNonNull(TpchTable.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
