package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Expr.Ambiguity;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Literal;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Resolves the bare names that may be values instead, such as {@code user} or SQLite's {@code
 * "text"}. Where a column has that name too, the database is asked which one it means.
 */
final class AmbiguousNames {
  private final Catalog catalog;
  private final Syntax syntax;
  private final Map<String, Boolean> prefersColumn = new HashMap<>();
  private final Set<String> strings = new LinkedHashSet<>();
  private final List<String> labels = new ArrayList<>();
  private boolean columnsUnseen;

  AmbiguousNames(Catalog catalog, Syntax syntax) {
    this.catalog = catalog;
    this.syntax = syntax;
  }

  /** Notes that the blocks around the one being bound have columns that its scopes lack. */
  void expectUnseenColumns() {
    columnsUnseen = true;
  }

  boolean seesAllColumns() {
    return !columnsUnseen;
  }

  void noteLabel(String label) {
    labels.add(label);
  }

  boolean isAlias(String name) {
    return labels.stream().anyMatch(label -> syntax.sameName(label, name));
  }

  /** Whether the name means a column or a label of that name, if there is one. */
  boolean isName(Expr.Name name) {
    return name.ambiguity() == Ambiguity.NONE
        || name.ambiguity() == Ambiguity.STRING
        || prefersColumn.computeIfAbsent(name.column(), this::prefersColumn);
  }

  Expr resolve(Expr.Name name, Scope scope) {
    if (name.ambiguity() == Ambiguity.NONE || (scope.sees(name) && isName(name))) {
      return scope.resolve(name, null);
    }
    if (name.ambiguity() == Ambiguity.STRING) {
      strings.add(name.column());
      return scope.resolve(
          name,
          columnsUnseen
              ? null
              : new Literal(Literal.Kind.STRING, "", "'" + name.column().replace("'", "''") + "'"));
    }
    boolean surely = name.ambiguity() == Ambiguity.VALUE && !columnsUnseen;
    if (!surely && !scope.sees(name) && isName(name)) {
      throw Scope.unknown(name);
    }
    return Expr.Opaque.term(name, Syntax.lowerAscii(name.column()));
  }

  /**
   * Declines if what was taken for a string is a name after all. SQLite also sees labels, hidden
   * columns, and in ON the tables that are joined later.
   */
  void requireStrings(Sources sources) {
    for (String text : strings) {
      String written = SqlText.quote(text);
      boolean named = isAlias(text);
      // A subquery's second column of one name is known as "name:1".
      String column = text.replaceFirst(":\\d+$", "");
      for (int source = 0; source < sources.count() && !named; source++) {
        Source table = sources.get(source);
        SqlText from =
            table.item() instanceof FromItem.Function call ? call.text() : table.as("cx");
        SqlText probe = SqlText.of("SELECT " + SqlText.quote(column) + " FROM ", from);
        named =
            isAlias(column)
                || !catalog.columnsOf(probe.original()).equals(List.of(SqlText.quote(column)));
      }
      if (named) {
        throw new Declined(
            "a text in double quotes may be a name or a string; put a string in single quotes",
            written);
      }
    }
    strings.clear();
  }

  /** None of the values in question is a decimal. */
  private boolean prefersColumn(String word) {
    String column = syntax.quote(word);
    List<ColumnType> types =
        catalog.typesOf(
            List.of(SqlText.of(word), SqlText.of(column)),
            SqlText.of("(SELECT CAST(1 AS DECIMAL(5)) AS " + column + ") cx"));
    return types.get(0).equals(types.get(1));
  }
}
