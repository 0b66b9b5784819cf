package io.connex.route.cost;

import io.connex.source.CatalogFacts;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Select;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one block and the equalities between them, read without the database. It resolves
 * names roughly, which can only misplace a deadline.
 */
final class JoinSketch {
  private static final Column CONSTANT = new Column(-1, "");

  /** A table, or a subquery with the labels that it is known to have. */
  record Range(
      FromItem item, String alias, Set<String> columns, CatalogFacts.@Nullable Table facts) {}

  private record Column(int range, String name) {}

  final List<Range> ranges = new ArrayList<>();
  private final Map<TableName, CatalogFacts.Table> facts;

  /** Each has the two sides of an equality. */
  private final Set<Set<Column>> equalities = new HashSet<>();

  /** The columns that are equal to one of a few constants. */
  private final Set<Column> listed = new HashSet<>();

  private final Set<Integer> filtered = new HashSet<>();

  private boolean correlated;

  JoinSketch(Select select, Map<TableName, CatalogFacts.Table> facts) {
    this.facts = facts;
    if (select.from() != null) {
      add(select.from());
    }
    if (select.where() != null) {
      equalities.addAll(equalitiesIn(select.where()));
    }
  }

  /** Whether each row of some table meets at most one row of every other. */
  boolean keysRuleOutFanOut() {
    for (int root = 0; root < ranges.size(); root++) {
      if (reachedFrom(Set.of(root), Set.of(), true).size() == ranges.size()) {
        return true;
      }
    }
    return ranges.isEmpty();
  }

  /** The tables of which indexes lead to a few rows, starting from the constants. */
  Set<Integer> foundByIndex() {
    return reachedFrom(Set.of(), listed, false);
  }

  /** Whether an equality ties it to a block further out. */
  boolean isCorrelated() {
    return correlated;
  }

  /** The labels of a subquery that are equal to a column of one of these tables. */
  List<String> columnsTiedTo(int subquery, Set<Integer> tables) {
    return equalities.stream()
        .filter(sides -> sides.stream().anyMatch(side -> tables.contains(side.range)))
        .flatMap(Set::stream)
        .filter(side -> side.range == subquery)
        .map(Column::name)
        .toList();
  }

  /** Takes a column to be equal to one of a few values. */
  void restrict(Expr.Name name) {
    listed.add(resolve(name));
  }

  boolean isFiltered(int range) {
    return filtered.contains(range);
  }

  /** Follows whole keys, or else any index, from some tables and columns as far as they lead. */
  private Set<Integer> reachedFrom(Set<Integer> start, Set<Column> given, boolean byKeys) {
    Set<Integer> reached = new HashSet<>(start);
    Set<Column> known = new HashSet<>(given);
    known.add(CONSTANT);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Set<Column> sides : equalities) {
        if (sides.stream().anyMatch(side -> known.contains(side) || reached.contains(side.range))) {
          grew |= known.addAll(sides);
        }
      }
      for (int range = 0; range < ranges.size(); range++) {
        grew |= isFoundBy(range, known, byKeys) && reached.add(range);
      }
    }
    return reached;
  }

  private boolean isFoundBy(int range, Set<Column> known, boolean byKeys) {
    List<String> own = known.stream().filter(c -> c.range == range).map(Column::name).toList();
    CatalogFacts.Table table = ranges.get(range).facts();
    if (table != null) {
      return byKeys
          ? table.keys().stream().anyMatch(own::containsAll)
          : table.indexed().stream().anyMatch(own::contains);
    }
    // A grouped subquery is taken to be joined by its keys, if by as many columns.
    return byKeys
        && ranges.get(range).item() instanceof FromItem.Derived derived
        && derived
            .query()
            .onlyBlock()
            .filter(Block::aggregates)
            .map(Block::select)
            .filter(
                inner -> own.size() >= (inner.distinct() ? inner.items() : inner.groupBy()).size())
            .isPresent();
  }

  private void add(FromItem item) {
    if (item instanceof FromItem.Join join) {
      int left = ranges.size();
      add(join.left());
      int right = ranges.size();
      add(join.right());
      for (String name : join.natural() ? ranges.get(right).columns() : join.using()) {
        Column first = find(name, left, right);
        if (first.range >= 0) {
          equalities.add(Set.of(first, find(name, right, ranges.size())));
        }
      }
      if (join.on() != null) {
        equalities.addAll(equalitiesIn(join.on()));
      }
    } else if (item instanceof FromItem.Table table) {
      CatalogFacts.Table known = facts.get(table.name());
      ranges.add(
          new Range(item, table.alias().name(), known == null ? Set.of() : known.columns(), known));
    } else if (item instanceof FromItem.Derived derived) {
      ranges.add(new Range(item, derived.alias().name(), labelsOf(derived), null));
    } else {
      ranges.add(new Range(item, ((FromItem.Function) item).alias(), Set.of(), null));
    }
  }

  private static Set<String> labelsOf(FromItem.Derived derived) {
    Set<String> labels = new HashSet<>(derived.alias().columns());
    for (Block arm : derived.query().onlyBlock().stream().toList()) {
      for (Select.Item item : arm.select().items()) {
        if (item instanceof Select.Value value && value.alias() != null) {
          labels.add(value.alias());
        } else if (item instanceof Select.Value value
            && value.expression() instanceof Expr.Name name) {
          labels.add(name.column());
        }
      }
    }
    return labels;
  }

  /** Those that a condition implies. It also notes which tables the condition filters. */
  private Set<Set<Column>> equalitiesIn(Expr condition) {
    Set<Set<Column>> found = new HashSet<>();
    if (condition.is(SqlOperator.AND)) {
      condition.operands().forEach(part -> found.addAll(equalitiesIn(part)));
      return found;
    }
    if (condition.is(SqlOperator.OR)) {
      found.addAll(equalitiesIn(condition.operand(0)));
      condition.operands().stream().skip(1).forEach(arm -> found.retainAll(equalitiesIn(arm)));
      return found;
    }
    List<Column> read =
        condition
            .walk()
            .filter(Expr.Name.class::isInstance)
            .map(name -> resolve((Expr.Name) name))
            .filter(column -> column.range >= 0)
            .distinct()
            .toList();
    long bare = condition.operands().stream().filter(Expr.Name.class::isInstance).count();
    if (read.size() == 1) {
      filtered.add(read.get(0).range);
      if (bare > 0 && condition.is(SqlOperator.IN_LIST)) {
        listed.add(read.get(0));
      }
    }
    if (condition.is(SqlOperator.EQUAL) && !read.isEmpty() && read.size() <= bare) {
      found.add(Set.of(read.get(0), read.size() == 1 ? CONSTANT : read.get(1)));
      correlated |=
          condition.contains(part -> part instanceof Expr.Name name && resolve(name).range < 0);
    }
    return found;
  }

  /** A name from further out is a constant here. */
  private Column resolve(Expr.Name name) {
    List<String> parts = name.parts();
    for (int range = 0; parts.size() > 1 && range < ranges.size(); range++) {
      if (ranges.get(range).alias().equals(parts.get(parts.size() - 2))) {
        return new Column(range, name.column());
      }
    }
    return parts.size() > 1 ? CONSTANT : find(name.column(), 0, ranges.size());
  }

  private Column find(String name, int from, int to) {
    for (int range = from; range < to; range++) {
      if (ranges.get(range).columns().contains(name)) {
        return new Column(range, name);
      }
    }
    return CONSTANT;
  }
}
