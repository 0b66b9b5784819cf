package io.connex.catalog;

import java.util.Set;

/**
 * What a statement may refer to.
 *
 * @param functions every name that may be a function's
 * @param names every name at all, since one may be a type's or a collation's
 */
public record Mentions(Set<TableName> tables, Set<String> functions, Set<String> names) {}
