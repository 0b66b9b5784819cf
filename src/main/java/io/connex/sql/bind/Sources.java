package io.connex.sql.bind;

import io.connex.dialect.ColumnType;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The sources that a block and those inside it read, and the types of expressions over them. */
public final class Sources {
  private final Catalog catalog;
  private final Syntax syntax;
  private final List<Source> sources = new ArrayList<>();
  private final Map<Expr, ColumnType> types = new HashMap<>();
  private final Map<TableName, List<String>> primaryKeys = new HashMap<>();
  private final Map<TableName, List<String>> nullableKeys = new HashMap<>();
  private final Map<TableName, List<List<String>>> uniqueKeys = new HashMap<>();

  Sources(Catalog catalog, Syntax syntax) {
    this.catalog = catalog;
    this.syntax = syntax;
  }

  int add(Source source) {
    sources.add(source);
    return sources.size() - 1;
  }

  int count() {
    return sources.size();
  }

  public Source get(int id) {
    return sources.get(id);
  }

  /** The columns of a source's primary key; none unless it is a table whose key Connex can name. */
  public List<Expr.Field> primaryKeyOf(int id) {
    return keyOf(id, table -> primaryKeys.computeIfAbsent(table, catalog::primaryKeyOf));
  }

  /** The same for a key that is unique only among the rows in which it has no NULL. */
  public List<Expr.Field> nullableKeyOf(int id) {
    return keyOf(id, table -> nullableKeys.computeIfAbsent(table, catalog::nullableKeyOf));
  }

  /** The keys by which a source's rows can be looked up. */
  public List<List<Expr.Field>> uniqueKeysOf(int id) {
    if (!(get(id).item() instanceof FromItem.Table table)) {
      return List.of();
    }
    return uniqueKeys.computeIfAbsent(table.name(), catalog::uniqueKeysOf).stream()
        .map(names -> keyOf(id, same -> names))
        .filter(key -> !key.isEmpty())
        .toList();
  }

  private List<Expr.Field> keyOf(int id, Function<TableName, List<String>> keys) {
    Source source = get(id);
    if (!(source.item() instanceof FromItem.Table table) || source.renamed()) {
      return List.of();
    }
    List<String> key = keys.apply(table.name());
    return source.columns().containsAll(key)
        ? key.stream().map(name -> new Expr.Field(id, source.columns().indexOf(name))).toList()
        : List.of();
  }

  /** The sources that an expression reads. */
  public static Set<Integer> of(Expr expr) {
    Set<Integer> ids = new TreeSet<>();
    expr.walk()
        .filter(Expr.Field.class::isInstance)
        .forEach(field -> ids.add(((Expr.Field) field).source()));
    return ids;
  }

  /** The type that the database gives an expression. */
  public ColumnType typeOf(Expr expr) {
    learnTypes(List.of(expr));
    return Objects.requireNonNull(types.get(expr));
  }

  /** Asks for several types with few questions. Aggregates must not be mixed with the rest. */
  public void learnTypes(Collection<Expr> exprs) {
    Map<Set<Integer>, List<Expr>> bySources = new LinkedHashMap<>();
    exprs.stream()
        .distinct()
        .filter(expr -> !types.containsKey(expr))
        .forEach(expr -> bySources.computeIfAbsent(of(expr), ids -> new ArrayList<>()).add(expr));
    List<Catalog.TypeQuestion> questions = new ArrayList<>();
    bySources.forEach(
        (ids, group) -> {
          List<Integer> order = List.copyOf(ids);
          questions.add(
              new Catalog.TypeQuestion(
                  group.stream().map(expr -> print(expr, order).original()).toList(),
                  from(order).original()));
        });
    Iterator<ColumnType> found =
        catalog.typesOfAll(questions).stream().flatMap(List::stream).iterator();
    bySources.values().forEach(group -> group.forEach(expr -> types.put(expr, found.next())));
  }

  /** SQL of the same type as an expression that needs no block around it. Its value is NULL. */
  SqlText standIn(Expr expr) {
    List<Integer> order = List.copyOf(of(expr));
    return SqlText.of(
        "(SELECT ",
        print(expr, order),
        order.isEmpty() ? "" : " FROM ",
        from(order),
        " WHERE FALSE)");
  }

  private SqlText from(List<Integer> order) {
    return SqlText.join(", ", order.stream().map(id -> get(id).as(alias(order, id))).toList());
  }

  /** As {@link Expr#print}, in this database's words for what the translation spells out. */
  public SqlText print(Expr expr, Function<Expr, @Nullable SqlText> substitutes) {
    return expr.print(
        part -> {
          SqlText substitute = substitutes.apply(part);
          Expr own = substitute == null ? inOwnWords(part) : null;
          return own == null ? substitute : print(own, substitutes);
        });
  }

  private @Nullable Expr inOwnWords(Expr expr) {
    boolean mysql = syntax.has(SyntaxRule.MYSQL_OPERATORS);
    if (mysql && expr.is(SqlOperator.IS_PRESENT)) {
      return SqlOperator.IS_NOT_NULL.of(expr.operands());
    }
    if (mysql && expr.is(SqlOperator.NOT_DISTINCT)) {
      return new Expr.Opaque(Expr.Opaque.Form.OPERATOR, List.of("", " <=> ", ""), expr.operands());
    }
    return syntax.has(SyntaxRule.NUMERIC_TRUTH) && expr.is(SqlOperator.TRUTH_VALUE)
        ? SqlOperator.NOT.of(SqlOperator.NOT.of(expr.operands()))
        : null;
  }

  private SqlText print(Expr expr, List<Integer> order) {
    return print(
        expr,
        part ->
            part instanceof Expr.Field field
                ? get(field.source()).column(alias(order, field.source()), field.column())
                : null);
  }

  private static String alias(List<Integer> order, int id) {
    return "cx" + order.indexOf(id);
  }

  /** A short name for an expression, for people to read. */
  public String describe(Expr expr) {
    String text =
        expr.print(
                part -> {
                  if (part instanceof Expr.Field field) {
                    Source source = get(field.source());
                    return SqlText.of(source.alias() + "." + source.columns().get(field.column()));
                  }
                  return part instanceof Expr.Subquery ? SqlText.of("(subquery)") : null;
                })
            .toString();
    return text.length() > 60 ? text.substring(0, 57) + "..." : text;
  }
}
