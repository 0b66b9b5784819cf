package io.connex.sql.syntax.tree;

import java.util.List;

/**
 * A common table expression.
 *
 * @param columns names for its first columns
 */
public record CommonTable(String name, List<String> columns, QueryExpression query) {}
