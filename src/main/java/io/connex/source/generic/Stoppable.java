package io.connex.source.generic;

import io.connex.source.CatalogFacts;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;

/** A built-in dialect whose driver's cancel is known to leave no trace. */
public interface Stoppable {
  /** See {@link io.connex.source.Database#tryScope}. */
  Optional<TryScope> tryScope(SqlExecutor executor) throws SQLException;

  /** See {@link io.connex.source.Database#factsOf}. */
  CatalogFacts factsOf(
      Set<TableName> tables, Set<String> functions, Syntax syntax, SqlExecutor executor);
}
