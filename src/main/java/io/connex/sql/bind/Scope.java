package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.sql.bind.BoundBlock.Output;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.tree.Expr;
import io.connex.vocabulary.Syntax;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that are visible at one place in a query. */
final class Scope {
  /** The merged column of a USING join, where its own type or collation is not known. */
  static final Expr UNTYPED =
      unreadable(
          "the type of a column that USING merges is uncertain; qualify it, or join with ON");

  /** A column that MySQL may give a value on a row that an outer join has filled with NULLs. */
  static final Expr MAY_ESCAPE_PADDING =
      unreadable("the server may fold a constant on the optional side of an outer join");

  /** Columns that a table has although {@code *} does not show them. */
  private static final Set<String> HIDDEN =
      Set.of(
          "ctid", "xmin", "xmax", "cmin", "cmax", "tableoid", "rowid", "oid", "_rowid_", "_rowid");

  /** A FROM item by the name that qualifies its columns. The schema is empty if none was given. */
  record Range(String schema, String name, List<Output> columns) {}

  final List<Range> ranges;

  /** What an unqualified name or {@code *} can see, in order. */
  final List<Output> columns;

  private final @Nullable Scope outer;
  private final Syntax syntax;

  /** The names that were looked up through this scope and found further out. */
  final Map<Span, Expr> escaped = new LinkedHashMap<>();

  /** Labels that the database may prefer to a column further out. */
  final List<String> aliases = new ArrayList<>();

  Scope(List<Range> ranges, List<Output> columns, @Nullable Scope outer, Syntax syntax) {
    this.ranges = List.copyOf(ranges);
    this.columns = List.copyOf(columns);
    this.outer = outer;
    this.syntax = syntax;
  }

  static Declined unknown(Expr.Name name) {
    return unknown(String.join(".", name.parts()));
  }

  /** The database knows the name, so it is no slip of the user's. */
  static Declined unknown(String name) {
    return new Declined(
        "a SELECT reads an outer column, a system column, a label or a whole row", name);
  }

  /** Whether it is a column here or further out. */
  boolean sees(Expr.Name name) {
    return findHere(name.parts()).isPresent() || (outer != null && outer.sees(name));
  }

  /** The column of that name, or else what stands in for it, if anything may. */
  Expr resolve(Expr.Name name, @Nullable Expr otherwise) {
    Optional<Expr> local = findHere(name.parts());
    if (local.isPresent()) {
      return local.get();
    }
    if (outer == null && otherwise != null) {
      return otherwise;
    }
    if (outer == null || HIDDEN.stream().anyMatch(hidden -> isNamed(name, hidden))) {
      throw unknown(name);
    }
    Expr found = outer.resolve(name, otherwise);
    for (Range range : ranges) {
      // The outer column will be written with an alias of Connex's own, which must not be hidden.
      if (range.name().matches("(?i)cx(\\d+|_.*)?")) {
        throw new Declined(
            "a subquery has an alias that Connex uses itself; rename it", range.name());
      }
    }
    escaped.put(name.span(), found);
    if (aliases.stream().anyMatch(alias -> isNamed(name, alias))) {
      throw new Declined(
          "a name is both a label and another column; rename the label", name.parts().get(0));
    }
    return found;
  }

  /** Whether these names were all looked up through this scope, and found in the outermost. */
  boolean foundOutermost(List<Span> names) {
    return outer == null || (escaped.keySet().containsAll(names) && outer.foundOutermost(names));
  }

  /** Notes that a stretch is one value of the outermost scope, in place of the names within it. */
  void escapeAsOne(Span span, Expr value) {
    if (outer != null) {
      escaped.keySet().removeIf(span::contains);
      escaped.put(span, value);
      outer.escapeAsOne(span, value);
    }
  }

  /** Whether it is this name, unqualified. */
  boolean isNamed(Expr expr, String label) {
    return expr instanceof Expr.Name name
        && name.parts().size() == 1
        && syntax.sameName(name.parts().get(0), label);
  }

  Optional<Expr> findHere(List<String> parts) {
    String column = parts.get(parts.size() - 1);
    if (parts.size() == 1) {
      return find(columns, column);
    }
    return range(parts.subList(0, parts.size() - 1))
        .map(range -> find(range.columns(), column).orElseThrow(() -> unknown(column)));
  }

  /** What {@code *} or {@code t.*} stands for. */
  List<Output> expand(List<String> qualifier) {
    List<Output> expanded =
        qualifier.isEmpty()
            ? columns
            : range(qualifier)
                .orElseThrow(
                    () -> new Declined("t.* names a table of an outer query; list the columns"))
                .columns();
    expanded.forEach(Scope::usable);
    return expanded;
  }

  private Optional<Range> range(List<String> qualifier) {
    String name = qualifier.get(qualifier.size() - 1);
    String schema = qualifier.size() > 1 ? qualifier.get(qualifier.size() - 2) : "";
    List<Range> candidates = candidates(schema, name);
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    // With a schema in the name, a table found by the search path may not be the one meant.
    for (Scope scope = outer; scope != null && !schema.isEmpty(); scope = scope.outer) {
      if (candidates.get(0).schema().isEmpty()) {
        candidates.addAll(scope.candidates(schema, name));
      }
    }
    if (candidates.size() > 1) {
      throw new Declined("two columns or tables share a name; qualify it or use an alias", name);
    }
    return Optional.of(candidates.get(0));
  }

  private List<Range> candidates(String schema, String name) {
    List<Range> candidates = new ArrayList<>(ranges);
    candidates.removeIf(
        range ->
            !syntax.sameTable(range.name(), name)
                || !(schema.isEmpty()
                    || range.schema().isEmpty()
                    || syntax.sameTable(range.schema(), schema)));
    return candidates;
  }

  private Optional<Expr> find(List<Output> columns, String name) {
    List<Output> named =
        columns.stream().filter(column -> syntax.sameName(column.label(), name)).toList();
    if (named.size() > 1) {
      throw new Declined("two columns or tables share a name; qualify it or use an alias", name);
    }
    return named.stream().findFirst().map(Scope::usable);
  }

  private static Expr unreadable(String reason) {
    return new Expr.Opaque(Expr.Opaque.Form.OPERATOR, List.of(reason), List.of());
  }

  private static Expr usable(Output column) {
    if (List.of(UNTYPED, MAY_ESCAPE_PADDING).contains(column.expression())) {
      throw new Declined(column.expression().words().get(0), column.label());
    }
    return column.expression();
  }
}
