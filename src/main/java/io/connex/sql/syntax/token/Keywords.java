package io.connex.sql.syntax.token;

import io.connex.dialect.SyntaxRule;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.Words;
import java.util.Set;

/** The words that give a statement its shape. */
public final class Keywords {
  public static final Set<String> QUERY_STARTS = Set.of("select", "with", "values");
  public static final Set<String> SET_OPERATORS = Set.of("union", "intersect", "except");
  public static final Set<String> LIMITS = Set.of("limit", "offset", "fetch");
  static final Set<String> CHOOSING = Set.of("limit", "offset", "fetch", "over", "top");
  public static final Set<String> TAILS = Set.of("order", "limit", "offset", "fetch");

  public static final Set<String> AFTER_FROM =
      Words.of("where group having window qualify order limit offset fetch for");

  public static final Set<String> JOIN_WORDS =
      Words.of("join inner left right full outer cross natural");

  /** After these a parenthesis opens an operand, not the arguments of a function. */
  public static final Set<String> BEFORE_OPERANDS =
      Words.of(
          "in exists any some all from join as materialized lateral union intersect except minus"
              + " distinct");

  /** Finds aggregate blocks without asking the database, also those that must be declined. */
  public static final Set<String> AGGREGATES =
      Words.of(
          "count sum avg min max bool_and bool_or every variance var_samp var_pop stddev"
              + " stddev_samp stddev_pop percentile_cont percentile_disc mode median string_agg"
              + " array_agg listagg group_concat json_agg jsonb_agg json_object_agg"
              + " jsonb_object_agg json_arrayagg json_objectagg xmlagg bit_and bit_or bit_xor corr"
              + " covar_pop covar_samp regr_slope regr_intercept regr_count regr_r2 regr_avgx"
              + " regr_avgy regr_sxx regr_syy regr_sxy any_value std bit_and_agg"
              + " bit_or_agg");

  /** Values that are written like a column. */
  private static final Set<String> NILADIC =
      Words.of(
          "current_date current_time current_timestamp localtime localtimestamp current_user"
              + " current_role current_catalog current_schema session_user system_user user");

  /** More such values, which only some databases have. */
  private static final Set<String> RARE_NILADIC =
      Words.of(
          "current_path utc_date utc_time utc_timestamp sysdate systime systimestamp today unknown");

  /** JSqlParser keeps these for other databases' syntax; ours allow them as names of functions. */
  public static final Set<String> FOREIGN =
      Words.of(
          "absent connect_by_root csv distinctrow div errors excludes extend fbv file final force"
              + " global ignore import includes match_all match_any match_phrase"
              + " match_phrase_prefix match_regexp member minus nocycle output pivot preferring"
              + " prewhere prior returns sample script semi settings sql_cache sql_calc_found_rows"
              + " sql_no_cache statement unpivot use value verify xor top first_rows skip key high"
              + " low inverse");

  /** DuckDB's joins, whose first word JSqlParser takes for an alias. */
  public static final Set<String> JOIN_PREFIXES = Words.of("anti semi asof positional");

  private Keywords() {}

  /** Whether some database reads this word as a value even beside a column of that name. */
  public static boolean mayBeNiladic(String word) {
    return NILADIC.contains(word) || RARE_NILADIC.contains(word);
  }

  /** Where names ignore case, only the words of the clock are sure to have a value. */
  public static boolean isNiladic(String word, Syntax syntax) {
    return NILADIC.contains(word)
        && (!syntax.has(SyntaxRule.CASE_BLIND_NAMES) || word.matches("current_(date|time.*)"));
  }
}
