package io.connex.vocabulary;

import java.util.Set;
import java.util.stream.Collectors;

/**
 * The names of the tables, functions and types that a statement may refer to.
 *
 * @param functions every name that may be a function's
 * @param names every name at all, since one may be a type's or a collation's
 */
public record ReferencedNames(Set<TableName> tables, Set<String> functions, Set<String> names) {
  /** The names of the tables, without schema and catalog. */
  public Set<String> bareTables() {
    return tables.stream().map(TableName::table).collect(Collectors.toSet());
  }
}
