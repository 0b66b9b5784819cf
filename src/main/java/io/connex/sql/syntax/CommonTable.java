package io.connex.sql.syntax;

import java.util.List;

/**
 * A common table expression.
 *
 * @param columns names for its first columns
 */
record CommonTable(String name, List<String> columns, QueryExpression query) {}
