package io.connex.sql.block;

import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.Words;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the expressions that have the same value in any statement. A database only promises that
 * within one statement, for {@code now()} or a subquery, so this goes by a list of functions.
 */
public final class StableExpressions {
  private static final Set<String> FUNCTIONS =
      Words.of(
          "abs sign round trunc truncate floor ceil ceiling mod div power pow sqrt cbrt exp ln log"
              + " log2 log10 pi sin cos tan asin acos atan atan2 degrees radians width_bucket"
              + " coalesce nullif greatest least ifnull if iif"
              + " upper lower initcap length char_length character_length octet_length"
              + " substr substring left right trim ltrim rtrim btrim lpad rpad replace reverse"
              + " repeat translate position strpos instr split_part starts_with ascii chr md5"
              + " concat concat_ws format to_char regexp_replace"
              + " extract date_part date_trunc make_date year quarter month day"
              + " json_build_object jsonb_build_object json_build_array jsonb_build_array");

  /** What a literal or a value that is written like a column may say of the session or the time. */
  private static final Pattern SESSION =
      Pattern.compile(
          "(?i)\\b(current_\\w+|(session_|system_)?user|utc_\\w+|sysdate|reg[cnt]\\w+)\\b|@");

  private StableExpressions() {}

  /** The parts that pass the test are taken as given. */
  public static boolean is(Expr expr, Predicate<Expr> given, FunctionKinds functions) {
    if (given.test(expr)) {
      return true;
    }
    boolean known =
        expr instanceof Call call
            ? FUNCTIONS.contains(Syntax.lowerAscii(call.function()))
                && functions.kindOf(call) == FunctionKind.SCALAR
            : expr instanceof Expr.Parameter || !expr.words().isEmpty();
    return known
        && !expr.mentions(SESSION)
        && expr.operands().stream().allMatch(operand -> is(operand, given, functions));
  }
}
