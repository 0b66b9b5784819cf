package io.connex.it.generator;

import java.util.List;

/**
 * A FROM clause.
 *
 * @param optional the sources that an outer join can fill with NULL
 * @param conditions join conditions that belong in WHERE
 */
record From(String sql, List<Source> sources, List<Source> optional, List<String> conditions) {}
