package io.connex.vocabulary;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The names and types in the database, as the caller's connection sees them now. Each method throws
 * {@link DatabaseFailure} if the database refuses.
 */
public interface Catalog {
  /** The labels of a query's columns. */
  List<String> columnsOf(SqlText query);

  /**
   * The same for a subquery as the user wrote it, which may read columns around it in a way that
   * Connex does not follow. The database's refusal is then an answer, and no fault of Connex.
   */
  default List<String> columnsAlone(SqlText subquery) {
    try {
      return columnsOf(subquery);
    } catch (DatabaseFailure refusal) {
      throw refusal.meaning(
          new Declined(
              "a subquery reads a column of a table around it in a way that is not supported"));
    }
  }

  /** The types of expressions over a FROM clause. */
  List<ColumnType> typesOf(List<SqlText> expressions, SqlText from);

  /** Expressions over a FROM clause. */
  record TypeQuestion(List<SqlText> expressions, SqlText from) {}

  /** The answers to several such questions, which may share a round trip. */
  default List<List<ColumnType>> typesOfAll(List<TypeQuestion> questions) {
    return questions.stream().map(each -> typesOf(each.expressions(), each.from())).toList();
  }

  /** The columns of a table's primary key; none if it has no such key. */
  List<String> primaryKeyOf(TableName table);

  /** The columns of a primary key that may hold NULL many times, where the database allows that. */
  default List<String> nullableKeyOf(TableName table) {
    return List.of();
  }

  /**
   * The keys that find each row of a table: unique, never NULL and never deferred. None unless a
   * finish can look up rows on this database.
   */
  default List<List<String>> uniqueKeysOf(TableName table) {
    return List.of();
  }

  /** Whether the statements of this session read one snapshot, whatever others commit. */
  default boolean hasOneSnapshot() {
    return true;
  }

  /** Those of some types whose values come back unchanged from a cast to text and back. */
  default Set<ColumnType> withExactText(List<ColumnType> types) {
    return Set.of();
  }

  /** False for a view, where the database tells. */
  default boolean isStored(TableName table) {
    return true;
  }

  /** The tables that the database would read in place of a WITH table of the same name. */
  default List<String> unhideableTables() {
    return List.of();
  }

  /**
   * The kinds of a statement's functions that are not {@link FunctionKind#SCALAR}. If one is
   * volatile, the others may be left out.
   */
  Map<String, FunctionKind> functions(ReferencedNames mentions, CallSites sites);

  /**
   * Whether any table that is mentioned is a view that calls a volatile function, however
   * indirectly.
   */
  boolean anyVolatileView(ReferencedNames mentions);

  /**
   * Why the statement would mean something else once taken apart, if this database has a reason.
   *
   * @param commonTables the names of the WITH tables that it reads
   */
  default Optional<String> objection(ReferencedNames mentions, Set<String> commonTables) {
    return Optional.empty();
  }
}
