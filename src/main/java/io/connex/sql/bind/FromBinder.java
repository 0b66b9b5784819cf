package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.bind.BoundBlock.Output;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.FromItem.Alias;
import io.connex.sql.syntax.tree.FromItem.JoinKind;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds one FROM clause. */
final class FromBinder {
  private final Binder binder;
  private final Block block;
  private final @Nullable Scope outer;

  /** Whether the block has several grouping sets, which may keep one column and drop its twin. */
  private final boolean tellsColumnsApart;

  private boolean hasTables;

  /** The LATERAL subqueries that are bound for their names and types alone. */
  private List<FromItem.Derived> laterals = List.of();

  /** Some rows, and the names by which their columns go. */
  record Bound(JoinTree tree, Scope scope) {}

  FromBinder(Binder binder, Block block, @Nullable Scope outer, boolean tellsColumnsApart) {
    this.block = block;
    this.tellsColumnsApart = tellsColumnsApart;
    this.binder = binder;
    this.outer = outer;
  }

  /**
   * Binds a whole clause whose rows will not be fetched, so that it may have LATERAL subqueries.
   */
  Bound bindNames(FromItem from) {
    laterals = from.laterals();
    return bind(from, false);
  }

  private Bound lateral(FromItem.Derived derived, Scope before) {
    Correlation inner = Correlation.of(derived.query(), before, binder);
    if (inner.changesLabels()) {
      throw new Declined("a subquery in FROM selects an outer column without an alias");
    }
    return source(
        derived, "", derived.alias(), SqlText.of("(", inner.typed(), ")"), inner.labels());
  }

  /** An item is nullable when an outer join around it may replace its row with NULLs. */
  Bound bind(FromItem item, boolean nullable) {
    if (item instanceof FromItem.Join join) {
      return join(join, nullable);
    }
    if (item instanceof FromItem.Table table) {
      List<String> parts = table.name().parts();
      SqlText text =
          SqlText.of(new SqlText.TableRead(table.name().table()), table.name().toString());
      String schema = parts.size() > 1 ? parts.get(parts.size() - 2) : "";
      return source(
          item,
          schema,
          table.alias(),
          text,
          binder.catalog().columnsOf(SqlText.of("SELECT * FROM ", text)));
    }
    if (item instanceof FromItem.Function function) {
      SqlText query = SqlText.of("SELECT * FROM ", function.text());
      Alias alias = new Alias(function.alias(), List.of());
      return source(
          item,
          "",
          alias,
          SqlText.of("(", query, ")"),
          binder.catalog().columnsAlone(query.original()));
    }
    FromItem.Derived derived = (FromItem.Derived) item;
    if (derived.query().isLateral()) {
      throw new Declined("LATERAL reads the tables before it; join a grouped subquery");
    }
    return outer == null
        ? flatten(derived, nullable).orElseGet(() -> standalone(derived, nullable))
        : correlated(derived, outer);
  }

  private Bound standalone(FromItem.Derived derived, boolean nullable) {
    if (block.mayBeCorrelated()) {
      // Declines on a column further out, where the database's refusal would end the whole attempt.
      derived.query().blocks().forEach(inner -> binder.bind(inner, null));
    }
    SqlText query = derived.query().text();
    // On DuckDB any subquery may read the tables before it.
    List<String> labels =
        hasTables
            ? binder.catalog().columnsAlone(query.original())
            : binder.catalog().columnsOf(query.original());
    Bound table = source(derived, "", derived.alias(), SqlText.of("(", query, ")"), labels);
    return nullable && binder.syntax().has(SyntaxRule.MERGED_SUBQUERIES)
        ? withoutConstants(derived, table)
        : table;
  }

  /** MySQL merges such a subquery, and may then test its constant before it pads the row. */
  private Bound withoutConstants(FromItem.Derived derived, Bound table) {
    List<Output> outputs =
        derived
            .query()
            .onlyBlock()
            .filter(only -> !only.aggregates())
            .flatMap(binder::tryBind)
            .map(BoundBlock::outputs)
            .orElse(List.of());
    List<Output> columns = new ArrayList<>(table.scope().columns);
    for (int i = 0; i < outputs.size(); i++) {
      Expr output = outputs.get(i).expression();
      if (Sources.of(output).isEmpty()
          || output.contains(part -> part.is(SqlOperator.IS_NULL, SqlOperator.IS_NOT_NULL))) {
        columns.set(i, new Output(columns.get(i).label(), Scope.MAY_ESCAPE_PADDING));
      }
    }
    return new Bound(table.tree(), scopeOf("", derived.alias(), columns));
  }

  /** A table of a subquery. It is never fetched, so its text only needs to have the right types. */
  private Bound correlated(FromItem.Derived derived, Scope around) {
    Correlation inner = Correlation.of(derived.query(), around, binder);
    if (hasTables && !Sources.of(inner.expression()).isEmpty()) {
      // DuckDB would look for such a column in those tables first.
      throw new Declined("a subquery in FROM follows other tables and reads an outer column");
    }
    if (inner.changesLabels()) {
      throw new Declined("a subquery in FROM selects an outer column without an alias; add AS");
    }
    return source(
        derived, "", derived.alias(), SqlText.of("(", inner.typed(), ")"), inner.labels());
  }

  private Bound source(
      FromItem item, String schema, Alias alias, SqlText text, List<String> labels) {
    List<String> names = rename(labels, alias);
    boolean renamed = !alias.columns().isEmpty();
    int id =
        binder.sources().add(new Source(item, alias.name(), text, names, renamed, binder.syntax()));
    List<Output> columns = new ArrayList<>();
    names.forEach(name -> columns.add(new Output(name, new Expr.Field(id, columns.size()))));
    return new Bound(new JoinTree.Leaf(id), scopeOf(schema, alias, columns));
  }

  /** Lets the tables of a subquery that only joins, filters and projects join the outer ones. */
  private Optional<Bound> flatten(FromItem.Derived derived, boolean nullable) {
    Block only = derived.query().onlyBlock().orElse(null);
    if (only == null || only.aggregates() || derived.query().mustBeReadOnce()) {
      return Optional.empty();
    }
    return binder
        .tryBind(only)
        .filter(inner -> inner.keepsEveryRow(binder.functions()))
        .filter(inner -> inner.results().stream().noneMatch(binder.functions()::needsGroup))
        .filter(inner -> inner.outputs().stream().allMatch(o -> canMove(o.expression(), nullable)))
        .filter(inner -> !tellsColumnsApart || !overlap(inner.outputs()))
        .map(
            inner -> {
              List<String> labels = inner.outputs().stream().map(Output::label).toList();
              List<Output> columns = new ArrayList<>();
              for (String name : rename(labels, derived.alias())) {
                Expr output = inner.outputs().get(columns.size()).expression();
                columns.add(new Output(name, Portability.inPlaceOfName(output)));
              }
              return new Bound(inner.rows(), scopeOf("", derived.alias(), columns));
            });
  }

  /** Above an outer join, a constant or a COALESCE would no longer turn NULL with its row. */
  private static boolean canMove(Expr output, boolean nullable) {
    return nullable
        ? output instanceof Expr.Field
        : Portability.isPortable(Portability.inPlaceOfName(output));
  }

  /** Whether one output is another, or a part of it. */
  private static boolean overlap(List<Output> outputs) {
    List<Expr> all = outputs.stream().map(Output::expression).toList();
    Set<Expr> distinct = Set.copyOf(all);
    return distinct.size() < all.size()
        || all.stream().flatMap(output -> output.walk().skip(1)).anyMatch(distinct::contains);
  }

  private static List<String> rename(List<String> names, Alias alias) {
    return Stream.concat(alias.columns().stream(), names.stream().skip(alias.columns().size()))
        .limit(names.size())
        .toList();
  }

  private Scope scopeOf(String schema, Alias alias, List<Output> columns) {
    return new Scope(
        List.of(new Scope.Range(schema, alias.name(), columns)), columns, outer, binder.syntax());
  }

  private Bound join(FromItem.Join join, boolean nullable) {
    boolean full = join.kind() == JoinKind.FULL;
    Bound left = bind(join.left(), nullable || full || join.kind() == JoinKind.RIGHT);
    hasTables = true;
    Bound right =
        join.right() instanceof FromItem.Derived derived && laterals.contains(derived)
            ? lateral(derived, left.scope())
            : bind(join.right(), nullable || full || join.kind() == JoinKind.LEFT);
    List<String> using = join.natural() ? commonNames(left.scope(), right.scope()) : join.using();
    List<Expr> conditions = new ArrayList<>();
    List<Output> columns = new ArrayList<>();
    for (String name : using) {
      Expr first = usingColumn(left.scope(), name);
      Expr second = usingColumn(right.scope(), name);
      conditions.add(SqlOperator.EQUAL.of(first, second));
      columns.add(new Output(name, new UsingColumn(binder, join.kind(), first, second).merged()));
    }
    Stream.concat(left.scope().columns.stream(), right.scope().columns.stream())
        .filter(column -> !includes(using, column.label()))
        .forEach(columns::add);
    List<Scope.Range> ranges = new ArrayList<>(left.scope().ranges);
    ranges.addAll(right.scope().ranges);
    Scope scope = new Scope(ranges, columns, outer, binder.syntax());
    if (join.on() != null) {
      conditions.add(binder.bind(join.on(), scope));
    }
    return new Bound(
        switch (join.kind()) {
          case INNER -> new JoinTree.Inner(List.of(left.tree(), right.tree()), conditions);
          case LEFT -> new JoinTree.Outer(left.tree(), right.tree(), conditions);
          case RIGHT -> new JoinTree.Outer(right.tree(), left.tree(), conditions);
          case FULL -> fullJoin(left.tree(), right.tree(), conditions);
        },
        scope);
  }

  /** Without an equality PostgreSQL raises an error, and only once it plans the statement. */
  private static JoinTree fullJoin(JoinTree left, JoinTree right, List<Expr> conditions) {
    for (Expr conjunct : Predicates.conjuncts(conditions)) {
      if (conjunct.is(SqlOperator.EQUAL)
          && Stream.of(left, right).allMatch(side -> hasOperandOver(conjunct, side))) {
        return new JoinTree.Full(left, right, conditions);
      }
    }
    throw new Declined("a FULL JOIN has no = between its two sides");
  }

  private static boolean hasOperandOver(Expr equality, JoinTree side) {
    return equality.operands().stream()
        .filter(Expr::standsAlone)
        .map(Sources::of)
        .anyMatch(read -> !read.isEmpty() && side.sources().containsAll(read));
  }

  private boolean includes(List<String> names, String wanted) {
    return names.stream().anyMatch(name -> binder.syntax().sameName(name, wanted));
  }

  private List<String> commonNames(Scope left, Scope right) {
    List<String> names = right.columns.stream().map(Output::label).toList();
    return left.columns.stream().map(Output::label).filter(name -> includes(names, name)).toList();
  }

  private static Expr usingColumn(Scope side, String name) {
    return side.findHere(List.of(name)).orElseThrow(() -> Scope.unknown(name));
  }
}
