package io.connex.source.postgres;

import io.connex.dialect.ColumnType;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.CallSites;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.sql.ResultSetMetaData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks PostgreSQL about columns and types. Beyond a table's plain columns it asks the parser, so
 * that search paths, temporary tables, views and domains all resolve as they do for the user.
 */
final class PostgresCatalog implements Catalog {

  /** Built-in functions leave no trace in pg_depend, so the stored query tree is searched. */
  private static final String VOLATILE_VIEWS =
      """
      SELECT 1 FROM given,
        LATERAL (SELECT ev_action FROM pg_catalog.pg_rewrite WHERE ev_class = ANY (ARRAY(
          SELECT oid FROM pg_catalog.pg_class WHERE relkind = 'v' AND oid = ANY (%s))) OFFSET 0) r,
        regexp_matches(CAST(r.ev_action AS text), ':(?:op)?funcid ([0-9]+)|TABLESAMPLECLAUSE', 'g') m
      WHERE m[1] IS NULL OR (SELECT provolatile FROM pg_catalog.pg_proc WHERE oid = CAST(m[1] AS oid)) = 'v'
      LIMIT 1"""
          .formatted(NameLookup.RELATIONS);

  /** A key does not hold across the tables that inherit from its own. */
  private static final String KEYS =
      """
      SELECT name, t.relkind IN ('r', 'p', 'm'), key.attname
      FROM given, unnest(given.tables) name,
        LATERAL (SELECT * FROM pg_catalog.pg_class WHERE oid = to_regclass(name) OFFSET 0) t
      LEFT JOIN LATERAL (SELECT a.attname, a.attnum FROM pg_catalog.pg_constraint c
        JOIN pg_catalog.pg_attribute a ON a.attrelid = c.conrelid AND a.attnum = ANY (c.conkey)
        JOIN pg_catalog.pg_index i ON i.indexrelid = c.conindid AND i.indisvalid
        WHERE c.contype = 'p' AND NOT c.condeferrable AND c.conrelid = t.oid
          AND (t.relkind = 'p' OR NOT t.relhassubclass) OFFSET 0) key ON TRUE
      ORDER BY key.attnum""";

  private static final String TRANSFORMS_NULL =
      "SELECT 1 WHERE current_setting('transform_null_equals') = 'on'";

  private static final Pattern ALIASED_TABLE = Pattern.compile("(?s)(\".*\") (\\w+)");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final String ALL_COLUMNS = "SELECT * FROM ";

  private final CatalogQueries queries;
  private final BooleanSupplier oneSnapshot;
  private SqlText statement = SqlText.EMPTY;
  private @Nullable ResultSetMetaData statementColumns;
  private Set<TableName> mentioned = Set.of();
  private Map<String, List<TableColumn>> columnsByTable = Map.of();

  /** A table, with one column of its primary key if it has one. */
  private record KeyPart(String table, boolean stored, @Nullable String column) {}

  PostgresCatalog(CatalogQueries queries, BooleanSupplier oneSnapshot) {
    this.queries = queries;
    this.oneSnapshot = oneSnapshot;
  }

  /** Takes note of the statement's own columns, since a block is often the whole statement. */
  void described(SqlText statement, ResultSetMetaData columns) {
    this.statement = statement;
    statementColumns = columns;
  }

  /** Takes note of the statement's tables, whose keys are then asked for together. */
  void mentioned(Set<TableName> tables) {
    mentioned = tables;
  }

  /** Queues what nearly every translation needs. The first answer to be read brings them all. */
  void prefetch(ReferencedNames mentions) {
    Overloads.familiesOf(mentions, queries);
    volatileViews(mentions);
    transformsNull(mentions);
    keysOf(mentions.tables());
    UniqueKeys.of(mentions.tables(), queries);
    columnsByTable =
        TableColumn.allOf(mentions, queries).get().stream()
            .collect(Collectors.groupingBy(TableColumn::table));
  }

  @Override
  public List<String> columnsOf(SqlText query) {
    String sql = query.toString();
    ResultSetMetaData whole = statementColumns;
    if (whole != null && withoutSpaces(sql).equals(withoutSpaces(statement.toString()))) {
      return SqlExecutor.unchecked(() -> SqlExecutor.labelsIn(whole));
    }
    List<TableColumn> listed =
        sql.startsWith(ALL_COLUMNS)
            ? columnsByTable.get(sql.substring(ALL_COLUMNS.length()))
            : null;
    return listed == null
        ? queries.labelsOf(query)
        : listed.stream().map(TableColumn::name).toList();
  }

  private static String withoutSpaces(String sql) {
    return SPACES.matcher(sql).replaceAll("");
  }

  @Override
  public List<ColumnType> typesOf(List<SqlText> expressions, SqlText from) {
    return askTypes(new TypeQuestion(expressions, from)).get();
  }

  @Override
  public List<List<ColumnType>> typesOfAll(List<TypeQuestion> questions) {
    List<Supplier<List<ColumnType>>> asked = questions.stream().map(this::askTypes).toList();
    return asked.stream().map(Supplier::get).toList();
  }

  private Supplier<List<ColumnType>> askTypes(TypeQuestion question) {
    Map<String, ColumnType> plain = plainColumnsOf(question.from());
    List<ColumnType> listed =
        question.expressions().stream()
            .flatMap(expression -> Stream.ofNullable(plain.get(expression.toString())))
            .toList();
    return listed.size() == question.expressions().size()
        ? () -> listed
        : new PostgresTypes(queries).of(question.expressions(), question.from());
  }

  /** If the FROM clause is one table with an alias, its columns' listed types by their SQL. */
  private Map<String, ColumnType> plainColumnsOf(SqlText from) {
    Map<String, ColumnType> types = new HashMap<>();
    Matcher table = ALIASED_TABLE.matcher(from.toString());
    if (table.matches()) {
      for (TableColumn column : columnsByTable.getOrDefault(table.group(1), List.of())) {
        if (column.type() != null) {
          types.put(table.group(2) + "." + SqlText.quote(column.name()), column.type());
        }
      }
    }
    return types;
  }

  @Override
  public List<String> primaryKeyOf(TableName table) {
    return keyOf(table).flatMap(part -> Stream.ofNullable(part.column())).toList();
  }

  @Override
  public List<List<String>> uniqueKeysOf(TableName table) {
    return UniqueKeys.of(askedWith(table), queries).get().stream()
        .filter(key -> key.table().equals(table.toString()))
        .map(UniqueKeys.Key::columns)
        .toList();
  }

  private Set<TableName> askedWith(TableName table) {
    return mentioned.contains(table) ? mentioned : Set.of(table);
  }

  @Override
  public boolean hasOneSnapshot() {
    return oneSnapshot.getAsBoolean();
  }

  @Override
  public Set<ColumnType> withExactText(List<ColumnType> types) {
    Map<ColumnType, Supplier<Boolean>> asked = new HashMap<>();
    types.stream()
        .filter(type -> type.kind() == ColumnType.Kind.OTHER)
        .forEach(type -> asked.put(type, TextForms.isExact(type, queries)));
    asked.values().removeIf(exact -> !exact.get());
    return asked.keySet();
  }

  @Override
  public boolean isStored(TableName table) {
    return keyOf(table).anyMatch(KeyPart::stored);
  }

  private Stream<KeyPart> keyOf(TableName table) {
    String name = table.toString();
    return keysOf(askedWith(table)).get().stream().filter(part -> part.table().equals(name));
  }

  private Supplier<List<KeyPart>> keysOf(Set<TableName> tables) {
    return queries.list(
        SqlText.of(NameLookup.given(tables), KEYS),
        row -> new KeyPart(row.getString(1), row.getBoolean(2), row.getString(3)));
  }

  @Override
  public Map<String, FunctionKind> functions(ReferencedNames mentions, CallSites sites) {
    return Overloads.kindsOf(mentions, sites, queries);
  }

  @Override
  public boolean anyVolatileView(ReferencedNames mentions) {
    return !volatileViews(mentions).get().isEmpty();
  }

  private Supplier<List<Boolean>> volatileViews(ReferencedNames mentions) {
    return queries.list(
        SqlText.of(NameLookup.given(mentions.tables()), VOLATILE_VIEWS), row -> true);
  }

  @Override
  public Optional<String> objection(ReferencedNames mentions, Set<String> commonTables) {
    if (mentions.functions().contains("pg_typeof")) {
      return Optional.of("the statement calls pg_typeof, and a domain comes back as its base type");
    }
    return transformsNull(mentions).get().isEmpty()
        ? Optional.empty()
        : Optional.of("the statement has NULL while transform_null_equals is on");
  }

  private Supplier<List<Boolean>> transformsNull(ReferencedNames mentions) {
    return mentions.names().contains("null")
        ? queries.list(SqlText.of(TRANSFORMS_NULL), row -> true)
        : List::of;
  }
}
