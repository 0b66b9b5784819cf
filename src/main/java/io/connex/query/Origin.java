package io.connex.query;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The source of a table's rows. */
sealed interface Origin {
  /** The queries that must be answered before the table has its rows. */
  List<? extends Query<?>> subqueries();

  /** The caller's own values. */
  record Memory(List<List<@Nullable Object>> rows) implements Origin {
    @Override
    public List<? extends Query<?>> subqueries() {
      return List.of();
    }
  }

  /** A table or view of the database. */
  record Stored() implements Origin {
    @Override
    public List<? extends Query<?>> subqueries() {
      return List.of();
    }
  }

  /** The answers of compatible queries. */
  record Union(List<Query<?>> parts) implements Origin {
    @Override
    public List<? extends Query<?>> subqueries() {
      return parts.stream().map(Query::withoutValues).toList();
    }
  }

  /**
   * The answers of a count, with the count as a last column.
   *
   * @param isDomain whether it is the size of a quantifier's domain, which must not be empty
   */
  record Count(Query<BigInteger> query, boolean isDomain) implements Origin {
    @Override
    public List<? extends Query<?>> subqueries() {
      return List.of(query);
    }
  }
}
