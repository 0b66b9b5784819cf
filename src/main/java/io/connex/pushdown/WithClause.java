package io.connex.pushdown;

import io.connex.algebra.Declined;
import io.connex.dialect.Pushdown;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The WITH tables of one statement. Equal queries share a table, and unused ones are left out. */
final class WithClause {
  /** A dot marks a column, as after IS DISTINCT FROM. */
  private static final Pattern REFERENCE = Pattern.compile("(?:FROM|JOIN) (\\w++)(?!\\.)");

  private final Pushdown rules;
  private final NameAllocator names;
  private final Map<SqlText, String> tables = new LinkedHashMap<>();
  private final Map<String, Sharing> sharing = new HashMap<>();
  private final Set<String> eager = new HashSet<>();
  private final Set<String> fenced = new HashSet<>();

  WithClause(Pushdown rules, NameAllocator names) {
    this.rules = rules;
    this.names = names;
  }

  boolean has(String table) {
    return sharing.containsKey(table);
  }

  /** The name of a table with this query. */
  String define(String hint, SqlText query, Sharing shared) {
    String name = tables.computeIfAbsent(query, absent -> names.next(hint));
    share(name, shared);
    return name;
  }

  /** The table of a block's groups. An error in it must come while there is still a way back. */
  String defineAnswer(SqlText query) {
    String name = define("groups", query, Sharing.WORK);
    if (rules.isLazy()) {
      eager.add(name);
    }
    return name;
  }

  /** Has the uses of a table share at least so much. */
  void share(String table, Sharing shared) {
    sharing.merge(table, shared, BinaryOperator.maxBy(Comparator.naturalOrder()));
  }

  /** Keeps a table from being merged into its readers, where the database needs that. */
  void fence(String table) {
    if (!rules.fence().isEmpty()) {
      fenced.add(table);
    }
  }

  /** Has a table computed before the joins that read it, where the database might merge it in. */
  void computeAhead(String table) {
    fence(table);
    if (rules.isLazy()) {
      share(table, Sharing.WORK);
      eager.add(table);
    }
  }

  /** A query with the tables that it reads in front of it. */
  SqlText around(SqlText query) {
    Map<String, Long> uses = new HashMap<>();
    countUses(query, 1, uses);
    List<SqlText> queries = new ArrayList<>(tables.keySet());
    Collections.reverse(queries);
    List<SqlText> definitions = new ArrayList<>();
    for (SqlText table : queries) {
      String name = Objects.requireNonNull(tables.get(table));
      long count = uses.getOrDefault(name, 0L);
      if (count > 0) {
        Sharing shared = Objects.requireNonNull(sharing.get(name));
        boolean once = count == 1 || (rules.materializes() && shared != Sharing.NONE);
        if (!once && shared == Sharing.ROWS) {
          throw new Declined("the database would compute twice a subquery whose rows may differ");
        }
        boolean says = rules.materializes() && (count > 1 || eager.contains(name));
        String manner = !says ? "" : once ? "MATERIALIZED " : "NOT MATERIALIZED ";
        String end = fenced.contains(name) ? "\n  " + rules.fence() + "\n)" : "\n)";
        definitions.add(0, SqlText.of(name + " AS " + manner + "(\n", table, end));
        countUses(table, once ? 1 : count, uses);
      }
    }
    return SqlText.of("WITH ", SqlText.join(", ", definitions), "\n", query);
  }

  private void requireVisible(SqlText query) {
    String sql = query.toString();
    int nested = sql.indexOf("(WITH ");
    if (nested >= 0
        && !rules.nestsWith()
        && REFERENCE.matcher(sql.substring(nested)).results().anyMatch(use -> has(use.group(1)))) {
      throw new Declined("the database hides WITH tables from a WITH clause in a subquery");
    }
  }

  private void countUses(SqlText query, long times, Map<String, Long> uses) {
    requireVisible(query);
    for (Matcher found = REFERENCE.matcher(query.toString()); found.find(); ) {
      uses.merge(found.group(1), Math.min(times, Integer.MAX_VALUE), Long::sum);
    }
  }
}
