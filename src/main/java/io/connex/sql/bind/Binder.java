package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.bind.BoundBlock.Ordering;
import io.connex.sql.bind.BoundBlock.Output;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.Select;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the names of a block. The database has already accepted the statement, so whatever does
 * not resolve here is something that Connex does not model, and is declined.
 */
public final class Binder {
  private final Catalog catalog;
  private final Syntax syntax;
  private final FunctionKinds functions;
  private final Sources sources;
  final AmbiguousNames ambiguous;

  public Binder(Catalog catalog, Syntax syntax, FunctionKinds functions) {
    this.catalog = catalog;
    this.syntax = syntax;
    this.functions = functions;
    this.sources = new Sources(catalog, syntax);
    this.ambiguous = new AmbiguousNames(catalog, syntax);
  }

  public Catalog catalog() {
    return catalog;
  }

  public Syntax syntax() {
    return syntax;
  }

  public FunctionKinds functions() {
    return functions;
  }

  public Sources sources() {
    return sources;
  }

  /** DuckDB has PostgreSQL's keywords, but not its rules for names. */
  boolean isPostgres() {
    return syntax.has(SyntaxRule.POSTGRES_KEYWORDS) && !syntax.has(SyntaxRule.CASE_BLIND_NAMES);
  }

  /** Binds a block that stands alone. */
  public BoundBlock bind(Block block) {
    if (block.select().from() == null) {
      throw new Declined("a SELECT has no FROM clause");
    }
    if (block.mayBeCorrelated()) {
      ambiguous.expectUnseenColumns();
    }
    BoundBlock bound = bind(block, null);
    ambiguous.requireStrings(sources);
    return bound;
  }

  /** The same, for a block that the database can run if Connex does not understand it. */
  public Optional<BoundBlock> tryBind(Block block) {
    try {
      return Optional.of(bind(block));
    } catch (Declined notUnderstood) {
      return Optional.empty();
    }
  }

  BoundBlock bind(Block block, @Nullable Scope outer) {
    Select select = block.select();
    List<List<Expr>> writtenSets =
        select.groupBy().isEmpty() ? List.of() : GroupingSets.of(select.groupBy());
    FromBinder.Bound from =
        select.from() == null
            ? new FromBinder.Bound(
                new JoinTree.Inner(List.of(), List.of()),
                new Scope(List.of(), List.of(), outer, syntax))
            : new FromBinder(this, block, outer, writtenSets.size() > 1).bind(select.from(), false);
    Scope scope = from.scope();
    noteAliases(select, scope);
    JoinTree rows =
        select.where() == null
            ? from.tree()
            : new JoinTree.Inner(List.of(from.tree()), List.of(bind(select.where(), scope)));
    List<Output> outputs = outputs(select, scope, outer == null);
    if (outer == null && !labelsAreExplicit(select, outputs)) {
      // There a label is the expression's text, in which only some statements expand the escapes.
      if (block.hasEscapes() && syntax.has(SyntaxRule.MYSQL_OPERATORS)) {
        throw new Declined("a column has no alias in a statement with a JDBC escape; add AS");
      }
      outputs = relabel(outputs, catalog.columnsOf(block.text().original()));
    }
    OutputNames names = new OutputNames(this, scope, outputs);
    List<List<Expr>> groupingSets =
        writtenSets.stream()
            .map(keys -> keys.stream().map(names::groupKey).distinct().toList())
            .toList();
    if (writtenSets.size() > 1) {
      names.requireOneEntryEach(writtenSets.stream().flatMap(List::stream).toList());
    }
    return new BoundBlock(
        rows,
        outputs,
        select.distinct(),
        select.distinctOn().stream().map(names::distinctKey).toList(),
        groupingSets,
        select.having() == null ? null : names.expression(select.having()),
        select.windows() == null ? null : bind(select.windows(), scope),
        orderBy(block, names, groupingSets),
        select.limit());
  }

  void noteAliases(Select select, Scope scope) {
    if (syntax.has(SyntaxRule.ALIASES_HIDE_COLUMNS)) {
      for (Select.Item item : select.items()) {
        if (item instanceof Select.Value value && value.alias() != null) {
          scope.aliases.add(value.alias());
          ambiguous.noteLabel(value.alias());
        }
      }
    }
  }

  private List<Ordering> orderBy(Block block, OutputNames names, List<List<Expr>> sets) {
    Select select = block.select();
    boolean sorts = syntax.has(SyntaxRule.GROUP_BY_SORTS);
    boolean orderShows = block.isOutermost() || !select.limit().isEmpty();
    if (sorts && orderShows && select.orderBy().isEmpty() && sets.size() == 1) {
      return sets.get(0).stream()
          .filter(key -> !Sources.of(key).isEmpty())
          .map(key -> new Ordering(0, key, ""))
          .toList();
    }
    // ORDER BY NULL only switches that sorting off.
    return select.orderBy().stream()
        .filter(k -> !sorts || !k.expression().equals(Literal.NULL))
        .map(k -> names.ordering(k.expression(), k.direction()))
        .toList();
  }

  Expr bind(Expr expr, Scope scope) {
    if (expr instanceof Expr.Name name) {
      if (name.isStar()) {
        throw new Declined(
            "a whole row is used other than in COUNT or as JSON", name.parts().get(0) + ".*");
      }
      return ambiguous.resolve(name, scope);
    }
    Optional<Expr> ofRow =
        expr instanceof Call call ? WholeRows.bind(call, scope, this) : Optional.empty();
    if (ofRow.isPresent()) {
      return ofRow.get();
    }
    return expr instanceof Expr.Subquery subquery
        ? Correlation.of(subquery.query(), scope, this).expression()
        : expr.map(operand -> bind(operand, scope));
  }

  /** A label that only the database knows is empty. */
  private List<Output> outputs(Select select, Scope scope, boolean outermost) {
    List<Output> outputs = new ArrayList<>();
    for (Select.Item item : select.items()) {
      if (item instanceof Select.Value value) {
        Expr bound = bind(value.expression(), scope);
        outputs.add(new Output(labelOf(value, scope), bound));
      } else {
        List<String> qualifier = ((Select.Star) item).qualifier();
        if (outermost && qualifier.isEmpty() && syntax.has(SyntaxRule.CASE_BLIND_NAMES)) {
          // These databases order a join's columns in their own ways. Only labels would show it.
          scope.columns.forEach(column -> scope.findHere(List.of(column.label())));
        }
        outputs.addAll(scope.expand(qualifier));
      }
    }
    return outputs;
  }

  private String labelOf(Select.Value value, Scope scope) {
    if (value.alias() != null) {
      return value.alias();
    }
    return value.expression() instanceof Expr.Name name
            && scope.sees(name)
            && ambiguous.isName(name)
        ? name.column()
        : "";
  }

  private static boolean labelsAreExplicit(Select select, List<Output> outputs) {
    return select.items().stream().allMatch(Select.Value.class::isInstance)
        && outputs.stream().noneMatch(output -> output.label().isEmpty());
  }

  private List<Output> relabel(List<Output> outputs, List<String> labels) {
    List<Output> labelled = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      String own = outputs.get(i).label();
      if (labels.size() != outputs.size()
          || !(own.isEmpty() || syntax.sameName(own, labels.get(i)))) {
        throw new Declined("the database expands * in its own way; list the columns with aliases");
      }
      labelled.add(new Output(labels.get(i), outputs.get(i).expression()));
    }
    return labelled;
  }
}
