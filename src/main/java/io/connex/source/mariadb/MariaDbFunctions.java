package io.connex.source.mariadb;

import io.connex.dialect.Functions;
import io.connex.dialect.Probe;
import io.connex.vocabulary.Words;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The built-in functions. Any other may be a stored or loadable one, which can do anything. */
final class MariaDbFunctions extends Functions {
  private static final Set<String> AGGREGATES =
      Words.of(
          """
          count sum avg min max std stddev stddev_pop stddev_samp variance var_pop var_samp bit_and
          bit_or bit_xor group_concat json_arrayagg json_objectagg""");

  private static final Set<String> SCALARS =
      Words.of(
          """
          abs acos adddate addtime ascii asin atan atan2 bin bit_count bit_length ceil ceiling char
          char_length character_length chr coalesce concat concat_ws conv convert convert_tz cos cot
          crc32 cume_dist curdate current_date current_time current_timestamp curtime date date_add
          date_format date_sub datediff day dayname dayofmonth dayofweek dayofyear degrees
          dense_rank elt exp extract field find_in_set first_value floor format from_base64
          from_days from_unixtime greatest hex hour if ifnull inet_aton inet_ntoa instr isnull
          json_contains json_extract json_length json_type json_unquote json_valid json_value lag
          last_day last_value lcase lead least left length ln locate log log10 log2 lower lpad ltrim
          makedate maketime md5 microsecond mid minute mod month monthname now nth_value ntile
          nullif oct octet_length ord percent_rank period_add period_diff pi position pow power
          quarter radians rank regexp_instr regexp_replace regexp_substr repeat replace reverse
          right round row_number rpad rtrim sec_to_time second sha1 sha2 sign sin soundex space
          sqrt str_to_date strcmp subdate substr substring substring_index subtime tan time
          time_format time_to_sec timediff timestamp timestampadd timestampdiff to_base64 to_days
          to_seconds trim truncate ucase unhex unix_timestamp upper utc_date utc_time utc_timestamp
          week weekday weekofyear year yearweek""");

  /** Reserved words and types, which may stand before a parenthesis too. */
  private static final Set<String> KEYWORDS =
      Words.of(
          """
          all and any as between binary by case cast datetime decimal distinct div double else except
          exists float from having in index intersect interval join key like not on or over
          partition regexp rlike row select some then union using values varchar when where xor""");

  private final ReferencedTables mentioned;

  MariaDbFunctions(Probe database, ReferencedTables mentioned) {
    super(database);
    this.mentioned = mentioned;
  }

  @Override
  public Kind kindOf(String name) {
    String word = name.toLowerCase(Locale.ROOT);
    if (isAggregate(word)) {
      return Kind.AGGREGATE;
    }
    return isBuiltIn(word) ? Kind.SCALAR : Kind.UNSAFE;
  }

  /** Whether a word in lower case is a keyword, or a function without side effects. */
  static boolean isBuiltIn(String word) {
    return isAggregate(word) || SCALARS.contains(word) || KEYWORDS.contains(word);
  }

  @Override
  public void screen(String query) {
    mentioned.noteStatement(query);
  }

  /** A view's text has backticks around the name of a stored function, and of no built-in one. */
  @Override
  public List<String> viewsNamed(Set<String> names) throws SQLException {
    List<String> views = new ArrayList<>(super.viewsNamed(names));
    if (!views.isEmpty() && names.stream().noneMatch("sys"::equalsIgnoreCase)) {
      // The server's own views have common names, such as session and version.
      String others =
          "SELECT view_definition FROM information_schema.views WHERE table_schema = 'sys'"
              + " AND NOT (DATABASE() <=> 'sys') AND LOWER(table_name) IN ";
      views.removeAll(database.rows(others + lowerCaseList(names), row -> row.getString(1)));
    }
    if (views.stream().anyMatch(view -> view.contains("`("))) {
      throw new UnsupportedOperationException("a view calls a stored function");
    }
    mentioned.noteTables(names, views, database);
    return views;
  }

  static boolean isAggregate(String word) {
    return AGGREGATES.contains(word);
  }
}
