package io.connex.sql.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** An index of a statement's queries, blocks and tables by token position. It is filled once. */
final class Outline {
  final Tokens tokens;

  /** By the position of the opening parenthesis. */
  final Map<Integer, QueryExpression> subqueries = new HashMap<>();

  /** The positions of those that are tables or arms of a set operation, and not LATERAL. */
  final Set<Integer> tableQueries = new HashSet<>();

  /** By the position of SELECT. */
  final Map<Integer, Block> blocks = new TreeMap<>();

  /** By the position of the name that refers to one in a FROM clause. */
  final Map<Integer, CommonTable> commonTableUses = new HashMap<>();

  /** The positions at which a table, view or function is named in a FROM clause. */
  final Set<Integer> tableUses = new HashSet<>();

  /** The WITH tables that read themselves, by the position at which their query starts. */
  final Map<Integer, CommonTable> recursions = new HashMap<>();

  /** Those tables, by the position of each name with which one reads itself. */
  final Map<Integer, CommonTable> recursiveUses = new HashMap<>();

  /** The ids of the blocks that call a provenance function. */
  final Set<Integer> provenanceBlocks = new HashSet<>();

  Outline(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Whether a common table expression is used in more than one place. */
  boolean isShared(CommonTable table) {
    return commonTableUses.values().stream().filter(table::equals).count() > 1;
  }
}
