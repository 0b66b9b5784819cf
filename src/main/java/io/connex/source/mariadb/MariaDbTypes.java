package io.connex.source.mariadb;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Probe;
import io.connex.dialect.Types;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.TableName;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Names each type as a column of JSON_TABLE would be declared. The drivers tell nothing of
 * collations and give some types one name, so further questions settle those.
 */
final class MariaDbTypes extends Types {
  /** The key of a MERGE table, for one, holds only within each of its parts. */
  private static final Pattern ENFORCES_KEYS =
      Pattern.compile("(?m)^\\) ENGINE=(InnoDB|MyISAM|Aria|MEMORY)\\b");

  private static final int WRONG_OPERAND = 4078;

  static final Pattern EXTREME = Pattern.compile("(?s)(?:min|max)\\((?:distinct )?(.*)\\)");

  private static final Set<Integer> TEXTS =
      Set.of(java.sql.Types.CHAR, java.sql.Types.VARCHAR, java.sql.Types.LONGVARCHAR);

  private final Server server;
  private final ReferencedTables mentioned;
  private final StoredTypes storedTypes;

  MariaDbTypes(Probe database, Server server, ReferencedTables mentioned) {
    super(database);
    this.server = server;
    this.mentioned = mentioned;
    this.storedTypes = new StoredTypes(database, server, mentioned);
  }

  @Override
  public Optional<String> withoutRows(String query) {
    return Optional.of(EmptyQueries.of(query, server));
  }

  @Override
  public List<String> labelsOf(String query) throws SQLException {
    List<String> labels = super.labelsOf(query);
    labels.forEach(server::requirePlainName);
    return labels;
  }

  @Override
  public List<ColumnType> typesOf(List<String> expressions, String from) throws SQLException {
    List<DescribedType> described = describe(expressions, from);
    List<ColumnType> types = new ArrayList<>();
    for (String expression : expressions) {
      DescribedType computed = described.get(types.size());
      DescribedType type =
          server.isMariaDb() ? computed : storedTypes.of(expression, from, computed);
      types.add(typeOf(type, expression, from));
    }
    return types;
  }

  private ColumnType typeOf(DescribedType type, String expression, String from)
      throws SQLException {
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

  private ColumnType decimal(DescribedType type, String expression, String from) {
    String name = "DECIMAL(" + Math.min(65, type.precision()) + ", " + type.scale() + ")";
    return HiddenDigits.mayBeIn(expression, type.scale(), from + mentioned.views(), server)
        ? other("a quotient with hidden digits")
        : ColumnType.of(Kind.DECIMAL, name);
  }

  /** An ENUM or SET is described as CHAR too. */
  private ColumnType padded(DescribedType type, String expression, String from)
      throws SQLException {
    try {
      String name = isEnum(expression, from) ? DeclaredType.ENUM : "CHAR";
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
            database
                .rows(EmptyQueries.withEmptyTables(query, server), row -> row.getString(1))
                .get(0));
    return new ColumnType(
        collation.travels() ? Kind.TEXT : Kind.OTHER, name, collation.name(), collation.isExact());
  }

  private static ColumnType other(String name) {
    return ColumnType.of(Kind.OTHER, name);
  }

  private DescribedType describe(String expression, String from) throws SQLException {
    return describe(List.of(expression), from).get(0);
  }

  private List<DescribedType> describe(List<String> expressions, String from) throws SQLException {
    return describe("SELECT " + String.join(", ", expressions) + from, DescribedType::all);
  }

  @Override
  public ResultSetMetaData describeAnswer(
      @Nullable ResultSetMetaData own, ResultSetMetaData answer, boolean hasParameters) {
    return own == null
        ? answer
        : SqlExecutor.unchecked(() -> storedTypes.describe(own, answer, this));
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
