package io.connex.source;

import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.Words;
import java.util.Set;

/** The usual words before a parenthesis, none of which has a side effect where it is built in. */
public final class CommonFunctions {
  private static final Set<String> WORDS =
      Words.of(
          """
          count sum avg min max every bool_and bool_or median stddev stddev_pop stddev_samp variance
          var_pop var_samp percentile_cont percentile_disc abs ceil ceiling floor mod power sqrt exp
          ln round sign greatest least lower upper trim substring substr left right concat length
          char_length position replace coalesce nullif cast extract date_trunc year month day grouping
          row_number rank dense_rank lag lead first_value last_value decimal numeric char varchar
          timestamp time select from join on using where by having as and or not in exists any some
          all distinct case when then else between like over filter group partition values row rollup
          cube sets union intersect except with materialized lateral""");

  private CommonFunctions() {}

  public static boolean has(String name) {
    return WORDS.contains(Syntax.lowerAscii(name));
  }
}
