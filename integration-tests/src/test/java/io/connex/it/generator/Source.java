package io.connex.it.generator;

import java.util.List;

/**
 * One item of a FROM clause.
 *
 * @param sql the item with its alias
 * @param table the stored table that it names, or null for a view or a subquery
 */
record Source(String sql, String alias, List<Term> columns, Table table) {
  boolean hasPrimaryKey() {
    return table != null && table.columns().get(0).name().equals("id");
  }
}
