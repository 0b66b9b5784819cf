package io.connex.sql.syntax.tree;

import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** An index of a statement's queries, blocks and tables by token position. It is filled once. */
public final class Outline {
  public final Tokens tokens;

  /** By the position of the opening parenthesis. */
  public final Map<Integer, QueryExpression> subqueries = new HashMap<>();

  /** The positions of those that are tables or arms of a set operation, and not LATERAL. */
  public final Set<Integer> tableQueries = new HashSet<>();

  /** By the position of SELECT. */
  public final Map<Integer, Block> blocks = new TreeMap<>();

  /** By the position of the name that refers to one in a FROM clause. */
  public final Map<Integer, CommonTable> commonTableUses = new HashMap<>();

  /** The positions at which a table, view or function is named in a FROM clause. */
  public final Set<Integer> tableUses = new HashSet<>();

  /** The WITH tables that read themselves, by the position at which their query starts. */
  public final Map<Integer, CommonTable> recursions = new HashMap<>();

  /** Those tables, by the position of each name with which one reads itself. */
  public final Map<Integer, CommonTable> recursiveUses = new HashMap<>();

  /** The ids of the blocks that call a provenance function. */
  public final Set<Integer> provenanceBlocks = new HashSet<>();

  public Outline(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Whether a common table expression is used in more than one place. */
  public boolean isShared(CommonTable table) {
    return commonTableUses.values().stream().filter(table::equals).count() > 1;
  }

  /** Whether a query is a WITH table that is used twice, and might give other rows to each use. */
  boolean mustBeReadOnce(QueryExpression query) {
    return commonTableUses.values().stream().filter(use -> use.query().equals(query)).count() > 1
        && choosesRows(query);
  }

  private boolean choosesRows(QueryExpression query) {
    for (int at = query.body().from(); at < query.body().to(); at++) {
      CommonTable used = commonTableUses.get(at);
      if ((tokens.mayChooseRows(at) && tokens.get(at).kind() != Token.Kind.NAME)
          || (used != null && choosesRows(used.query()))) {
        return true;
      }
    }
    return false;
  }
}
