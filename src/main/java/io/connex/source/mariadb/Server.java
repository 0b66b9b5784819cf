package io.connex.source.mariadb;

import io.connex.dialect.Probe;
import io.connex.dialect.SyntaxRule;
import io.connex.source.ProductVersion;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The product, and the session's settings that bear on an answer.
 *
 * @param modes the parts of {@code sql_mode}
 * @param divisionDigits the decimal places that a division or an average adds
 * @param sortLength the bytes of a text that ORDER BY looks at
 * @param fixedZone whether the session's clock never goes back, so that a TIMESTAMP has one text
 * @param mayHavePeers whether it looks like a replica, or one of several primaries
 */
record Server(
    boolean isMariaDb,
    List<String> modes,
    boolean caseSensitiveTables,
    int divisionDigits,
    long maxPacket,
    int sortLength,
    boolean fixedZone,
    boolean mayHavePeers,
    boolean mySqlDriver) {

  private static final String SETTINGS =
      """
      SELECT @@version, @@sql_mode, @@lower_case_table_names, @@div_precision_increment,
        @@max_allowed_packet, @@max_sort_length, @@time_zone, @@system_time_zone,
        @@character_set_client, @@character_set_connection, @@character_set_results,
        @@sql_auto_is_null, @@sql_select_limit, @@sql_buffer_result,
        CONCAT(@@read_only, @@innodb_read_only), @@global.auto_increment_increment LIMIT 1""";

  /** MariaDB 10.6 brought JSON_TABLE, and MySQL 8.0.17 the cast to DOUBLE. */
  private static final Pattern VERSION =
      Pattern.compile(
          "(?<maria>(10\\.([6-9]|\\d\\d)|1[1-9]\\.\\d+)\\..*MariaDB.*)"
              + "|(8\\.0\\.(1[7-9]|[2-9]\\d)|(8\\.[1-9]|9\\.\\d+|[2-9]\\d\\.\\d+)\\.\\d+)"
              + "(-(\\d.*|log|commercial|cloud|google|azure))?");

  private static final List<String> FOREIGN_MODES =
      List.of(
          "ORACLE",
          "MSSQL",
          "HIGH_NOT_PRECEDENCE",
          "PAD_CHAR_TO_FULL_LENGTH",
          "EMPTY_STRING_IS_NULL");

  static Server of(Probe database) throws SQLException {
    DatabaseMetaData driver = database.connection().getMetaData();
    requireDriver(driver.getDriverName(), driver.getDriverVersion());
    boolean mySqlDriver = driver.getDriverName().startsWith("MySQL");
    return database.rows(SETTINGS, row -> read(row, mySqlDriver)).get(0);
  }

  /** Older drivers give TINYINT(1) the name of any TINYINT, though they read it as a boolean. */
  static void requireDriver(String name, String version) {
    if (name.startsWith("MySQL Connector")) {
      new ProductVersion("MySQL Connector/J", version.replaceAll("^\\D+| .*", ""))
          .require("8.0.17");
    } else if (name.startsWith("MariaDB")) {
      new ProductVersion("MariaDB Connector/J", version).require("3.0.11");
    }
  }

  private static Server read(ResultSet row, boolean mySqlDriver) throws SQLException {
    Matcher version = VERSION.matcher(row.getString(1));
    if (!version.matches()) {
      throw new UnsupportedOperationException("the version is not supported: " + row.getString(1));
    }
    List<String> modes = List.of(row.getString(2).split(","));
    for (String mode : FOREIGN_MODES) {
      require(!modes.contains(mode), "sql_mode has " + mode);
    }
    // That driver learns of this mode only as it connects, and would then escape values wrongly.
    require(
        !mySqlDriver || !modes.contains("NO_BACKSLASH_ESCAPES"),
        "sql_mode has NO_BACKSLASH_ESCAPES, with MySQL's driver");
    for (int column = 9; column <= 11; column++) {
      String charset = row.getString(column);
      require(charset == null || charset.equals("utf8mb4"), "the character set is " + charset);
    }
    require(row.getInt(12) == 0, "sql_auto_is_null is on");
    require(row.getDouble(13) > Integer.MAX_VALUE, "sql_select_limit is set");
    require(row.getInt(14) == 0, "sql_buffer_result is on");
    String zone = row.getString(row.getString(7).equals("SYSTEM") ? 8 : 7);
    return new Server(
        version.group("maria") != null,
        modes,
        row.getInt(3) == 0,
        row.getInt(4),
        row.getLong(5),
        row.getInt(6),
        zone.matches("(Etc/)?UTC|[-+]\\d+:\\d+"),
        !row.getString(15).matches("00|OFFOFF") || row.getInt(16) > 1,
        mySqlDriver);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new UnsupportedOperationException("a setting is not supported: " + otherwise);
    }
  }

  /** MySQL's driver takes a backslash in a name for an escape, and then misplaces the values. */
  void requirePlainName(String name) {
    if (mySqlDriver && name.contains("\\")) {
      throw new UnsupportedOperationException("a name has a backslash: " + name);
    }
  }

  int maxScale() {
    return isMariaDb ? 38 : 30;
  }

  Set<SyntaxRule> syntaxRules() {
    Set<SyntaxRule> rules =
        EnumSet.of(
            SyntaxRule.GROUP_BY_ORDINAL,
            SyntaxRule.ALIASES_HIDE_COLUMNS,
            SyntaxRule.TYPED_PARAMETERS,
            SyntaxRule.BACKTICKS,
            SyntaxRule.CASE_BLIND_NAMES,
            SyntaxRule.FLAT_COMMENTS,
            SyntaxRule.MYSQL_COMMENTS,
            SyntaxRule.FIXED_OPERATORS,
            SyntaxRule.MYSQL_OPERATORS,
            SyntaxRule.NUMERIC_TRUTH,
            SyntaxRule.NO_COLUMN_ALIASES,
            SyntaxRule.MERGED_SUBQUERIES,
            SyntaxRule.POPULATION_VARIANCE);
    addIf(caseSensitiveTables, SyntaxRule.CASE_SENSITIVE_TABLES, rules);
    addIf(isMariaDb, SyntaxRule.GROUP_BY_SORTS, rules);
    addIf(!modes.contains("ANSI_QUOTES"), SyntaxRule.DOUBLE_QUOTED_STRINGS, rules);
    addIf(!modes.contains("PIPES_AS_CONCAT"), SyntaxRule.PIPES_ARE_OR, rules);
    addIf(!modes.contains("NO_BACKSLASH_ESCAPES"), SyntaxRule.ESCAPED_STRINGS, rules);
    return rules;
  }

  private static void addIf(boolean condition, SyntaxRule rule, Set<SyntaxRule> rules) {
    if (condition) {
      rules.add(rule);
    }
  }
}
