package io.connex.sql.bind;

import io.connex.sql.syntax.tree.FromItem;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import java.util.List;

/**
 * Something that the database can read rows from: a table, a view, a function or a subquery.
 *
 * @param text what stands in a FROM clause, without an alias
 * @param renamed whether the query gave its columns other names than they have in that text
 */
public record Source(
    FromItem item,
    String alias,
    SqlText text,
    List<String> columns,
    boolean renamed,
    Syntax syntax) {

  /** An entry for a FROM clause. */
  public SqlText as(String name) {
    return renamed ? syntax.renamed(text, name, columns) : SqlText.of(text, " " + name);
  }

  /** Whether all uses of it must share one fetch, and so can have no filter there. */
  public boolean mustBeReadOnce() {
    return item instanceof FromItem.Derived derived && derived.query().mustBeReadOnce();
  }

  /** A column of the entry with that name. */
  public SqlText column(String name, int position) {
    return SqlText.of(name + "." + syntax.quote(columns.get(position)));
  }
}
