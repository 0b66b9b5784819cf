package io.connex.source.mariadb;

import io.connex.catalog.TableName;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Probe;
import io.connex.dialect.Types;
import io.connex.source.Calls;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Names each type as a column of JSON_TABLE would be declared. The drivers tell nothing of
 * collations and give some types one name, so further questions settle those.
 */
final class MariaDbTypes extends Types {
  /** The key of a MERGE table, for one, holds only within each of its parts. */
  private static final Pattern ENFORCES_KEYS =
      Pattern.compile("(?m)^\\) ENGINE=(InnoDB|MyISAM|Aria|MEMORY)\\b");

  /** MariaDB's driver gives this scale to floating point without fixed decimals, and MySQL's 0. */
  private static final int FLOATING = 31;

  private static final int WRONG_OPERAND = 4078;

  private static final Pattern EXTREME = Pattern.compile("(?s)(?:min|max)\\((?:distinct )?(.*)\\)");

  private static final Pattern COLUMN_OR_COUNT =
      Pattern.compile("(?s)cx\\d++\\.`[^`]*+`|count\\(.*");

  private static final Set<Integer> TEXTS =
      Set.of(java.sql.Types.CHAR, java.sql.Types.VARCHAR, java.sql.Types.LONGVARCHAR);

  private final Server server;
  private final Mentioned mentioned;
  private final TemporaryTables temporaryTables;

  record Described(String name, int precision, int scale) {
    boolean floats() {
      return name.equals("DOUBLE") && (scale == 0 || scale >= FLOATING);
    }

    boolean mayChangeIfStored() {
      return name.contains("INT") || name.equals("YEAR") || name.equals("FLOAT");
    }

    /** The digits after the point of a time whose text is otherwise so long. */
    String withFraction(int length) {
      return name + "(" + Math.max(0, Math.min(6, precision - length - 1)) + ")";
    }
  }

  MariaDbTypes(Probe database, Server server, Mentioned mentioned) {
    super(database);
    this.server = server;
    this.mentioned = mentioned;
    this.temporaryTables = new TemporaryTables(database, server, mentioned);
  }

  @Override
  public Optional<String> withoutRows(String query) {
    return Optional.of(NoRows.of(query, server));
  }

  @Override
  public List<String> labelsOf(String query) throws SQLException {
    List<String> labels = super.labelsOf(query);
    labels.forEach(server::requirePlainName);
    return labels;
  }

  @Override
  public List<ColumnType> typesOf(List<String> expressions, String from) throws SQLException {
    List<Described> described = new ArrayList<>(describe(expressions, from));
    if (!server.isMariaDb()) {
      followPlan(described, expressions, from);
    }
    List<ColumnType> types = new ArrayList<>();
    for (String expression : expressions) {
      types.add(typeOf(described.get(types.size()), expression, from));
    }
    return types;
  }

  /** Gives each number the type that it has in a temporary table, if the plan puts it in one. */
  private void followPlan(List<Described> described, List<String> expressions, String from)
      throws SQLException {
    List<Integer> open =
        IntStream.range(0, expressions.size())
            .filter(i -> described.get(i).mayChangeIfStored())
            .filter(i -> !COLUMN_OR_COUNT.matcher(expressions.get(i)).matches())
            .boxed()
            .toList();
    for (int i : open) {
      String expression = expressions.get(i);
      Matcher extreme = EXTREME.matcher(expression);
      Described computed = described.get(i);
      Described stored = describeStored(expression, from);
      if (extreme.matches()) {
        Described argument = describeStored(extreme.group(1), from);
        if (isWidenedElsewhere(computed, stored) && temporaryTables.holdKeys()) {
          throw new UnsupportedOperationException(
              "a MIN or MAX of a subquery's column has a type that depends on the plan");
        }
        stored = temporaryTables.ofExtreme(computed, stored, argument);
      } else if (!stored.name().equals(computed.name()) && !temporaryTables.holdKeys()) {
        stored = computed;
      }
      if (!stored.name().equals(computed.name())) {
        described.set(i, stored);
        temporaryTables.noteChange(computed.name(), stored.name());
      }
    }
  }

  /**
   * Whether the statement has a result of this type that storing would widen, although it would not
   * widen this extreme. Its argument may be a subquery's column there, and a table's column here.
   */
  private boolean isWidenedElsewhere(Described computed, Described stored) throws SQLException {
    String statement = mentioned.statement();
    String widest = computed.name().equals("FLOAT") ? "DOUBLE" : "BIGINT";
    if (stored.name().startsWith(widest) || new Selects(statement, server).tables().isEmpty()) {
      return false;
    }
    List<Described> results = describe(statement, MariaDbTypes::read);
    String names =
        IntStream.range(0, results.size()).mapToObj(i -> "c" + i).collect(Collectors.joining(", "));
    String table = " FROM (" + NoRows.of(statement, server) + ") cx_stored (" + names + ")";
    List<Described> kept = describe(List.of("*"), table);
    return IntStream.range(0, results.size())
        .anyMatch(
            i ->
                results.get(i).name().equals(computed.name())
                    && kept.get(i).name().startsWith(widest));
  }

  private Described describeStored(String expression, String from) throws SQLException {
    return describe("c", " FROM (SELECT " + expression + " AS c" + from + " LIMIT 0) cx_stored");
  }

  private ColumnType typeOf(Described type, String expression, String from) throws SQLException {
    String name = type.name();
    if (name.endsWith(" UNSIGNED") && mentioned.mayBeZeroFilled()) {
      return other(name + ", perhaps ZEROFILL");
    }
    Matcher extreme = EXTREME.matcher(expression);
    // In a temporary table an extreme has its argument's type, and elsewhere a wider one.
    if (server.isMariaDb()
        && name.contains("INT")
        && extreme.matches()
        && mentioned.hasGroupBy()
        && !describe(extreme.group(1), from).name().equals(name)) {
      return other("a MIN or MAX whose type depends on the plan");
    }
    return switch (name.replace(" UNSIGNED", "")) {
      case "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "INTEGER", "BIGINT" ->
          ColumnType.of(name.equals("BIGINT UNSIGNED") ? Kind.DECIMAL : Kind.INTEGER, name);
      // Both drivers may give TINYINT(1) and BIT(1) these names.
      case "BOOLEAN", "BIT" ->
          describe("COALESCE(" + expression + ")", from).name().equals("BIT")
              ? other("BIT")
              : ColumnType.of(Kind.INTEGER, "TINYINT(1)");
      case "DECIMAL" -> decimal(type, expression, from);
      case "FLOAT", "DOUBLE" ->
          describe(expression + " + 0.0", from).floats()
              ? ColumnType.of(Kind.FLOAT, name)
              : other(name + "(" + type.precision() + ", " + type.scale() + ")");
      case "DATE", "YEAR" -> ColumnType.of(Kind.PRINTED, name);
      case "uuid" -> ColumnType.of(Kind.PRINTED, "UUID");
      case "TIME" -> ColumnType.of(Kind.PRINTED, type.withFraction("-838:59:59".length()));
      case "DATETIME", "TIMESTAMP" ->
          name.equals("DATETIME") || server.fixedZone()
              ? ColumnType.of(Kind.PRINTED, type.withFraction("2000-01-01 00:00:00".length()))
              : other("TIMESTAMP in a time zone that may repeat an hour");
      case "CHAR" -> padded(type, expression, from);
      case "VARCHAR" -> text("VARCHAR(" + type.precision() + ")", expression, from);
      case "TINYTEXT", "TEXT", "MEDIUMTEXT", "LONGTEXT" -> text(name, expression, from);
      default -> other(name);
    };
  }

  private ColumnType decimal(Described type, String expression, String from) {
    String name = "DECIMAL(" + Math.min(65, type.precision()) + ", " + type.scale() + ")";
    return HiddenDigits.mayBeIn(expression, type.scale(), from + mentioned.views(), server)
        ? other("a quotient with hidden digits")
        : ColumnType.of(Kind.DECIMAL, name);
  }

  /** An ENUM or SET is described as CHAR too. */
  private ColumnType padded(Described type, String expression, String from) throws SQLException {
    try {
      String name = isEnum(expression, from) ? Declared.ENUM : "CHAR";
      return text(name + "(" + type.precision() + ")", expression, from);
    } catch (SQLException noNumber) {
      if (noNumber.getErrorCode() == WRONG_OPERAND) {
        return other("a type that only prints as CHAR");
      }
      throw noNumber;
    }
  }

  /** In MariaDB an enum's sum with a decimal is exact. In MySQL, COALESCE shows its real type. */
  private boolean isEnum(String expression, String from) throws SQLException {
    if (server.isMariaDb()) {
      return !describe(expression + " + 0.0", from).floats();
    }
    if (!describe("COALESCE(" + expression + ")", from).name().equals("CHAR")) {
      return true;
    }
    // No manual promises that, so it is tried on a column that is known to be an enum.
    if (describe("COALESCE(table_type)", " FROM information_schema.tables").name().equals("CHAR")) {
      throw new UnsupportedOperationException("the server does not tell CHAR from ENUM");
    }
    return false;
  }

  private ColumnType text(String name, String expression, String from) throws SQLException {
    String query = "SELECT COLLATION((SELECT " + expression + from + " LIMIT 0))";
    Collation collation =
        new Collation(
            database.rows(NoRows.withEmptyTables(query, server), row -> row.getString(1)).get(0));
    return new ColumnType(
        collation.travels() ? Kind.TEXT : Kind.OTHER, name, collation.name(), collation.isExact());
  }

  private static ColumnType other(String name) {
    return ColumnType.of(Kind.OTHER, name);
  }

  private Described describe(String expression, String from) throws SQLException {
    return describe(List.of(expression), from).get(0);
  }

  private List<Described> describe(List<String> expressions, String from) throws SQLException {
    return describe("SELECT " + String.join(", ", expressions) + from, MariaDbTypes::read);
  }

  private static List<Described> read(ResultSetMetaData columns) throws SQLException {
    List<Described> described = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      described.add(
          new Described(
              columns.getColumnTypeName(column),
              columns.getPrecision(column),
              columns.getScale(column)));
    }
    return described;
  }

  @Override
  public ResultSetMetaData describeAnswer(
      @Nullable ResultSetMetaData own, ResultSetMetaData answer, boolean hasParameters) {
    return own == null
        ? answer
        : Calls.unchecked(() -> temporaryTables.describe(own, answer, this));
  }

  /** A temporary table may change one text type into another. */
  @Override
  public boolean readsAlike(int type, int other) {
    return type == other || (TEXTS.contains(type) && TEXTS.contains(other));
  }

  /** SHOW KEYS finds a temporary table too, which may hide one of the catalog's. */
  @Override
  public List<String> primaryKeyOf(List<String> table) throws SQLException {
    List<String> key =
        database.rows(
            "SHOW KEYS FROM " + quote(table) + " WHERE Key_name = 'PRIMARY'",
            row -> row.getString("Column_name"));
    boolean enforced =
        !key.isEmpty()
            && database.rows("SHOW CREATE TABLE " + quote(table), row -> row.getString(2)).stream()
                .allMatch(definition -> ENFORCES_KEYS.matcher(definition).find());
    return enforced ? key : List.of();
  }

  static String quote(List<String> parts) {
    return new TableName(parts, '`').toString();
  }
}
