package io.connex.dialect;

/** A way to read SQL text that not every database has. */
public enum SyntaxRule {
  /** {@code //} starts a comment. */
  SLASH_COMMENTS,
  /** {@code MINUS} is a set operator. */
  MINUS,
  /** {@code GROUP BY 1} names the first column. */
  GROUP_BY_ORDINAL,
  /** A select-list alias may hide a column in GROUP BY, HAVING and inside ORDER BY terms. */
  ALIASES_HIDE_COLUMNS,
  /** In DISTINCT ON, {@code 1} is a number and not the first column. */
  DISTINCT_ON_CONSTANTS,
  /** A parameter has the type of its value wherever it stands. */
  TYPED_PARAMETERS,
  /** A backslash may escape a quote in an ordinary string. */
  BACKSLASH_ESCAPES,
  /** A backslash always escapes the next character of a string. */
  ESCAPED_STRINGS,
  /** Backticks quote a name, and Connex writes its names so. No string starts with E or $. */
  BACKTICKS,
  /** {@code [name]} is a quoted name. */
  BRACKETS,
  /** {@code "text"} is a string. */
  DOUBLE_QUOTED_STRINGS,
  /** Names match whatever their case, even in quotes. Goes with {@link NameCase#NONE}. */
  CASE_BLIND_NAMES,
  /** The names of schemas, tables and their aliases are an exception to that. */
  CASE_SENSITIVE_TABLES,
  /** A comment ends at its first closing mark. */
  FLAT_COMMENTS,
  /** {@code #} starts a comment, {@code --} only before a space, and some comments are run. */
  MYSQL_COMMENTS,
  /** Operators are a fixed set, so {@code !=-} is two of them. */
  FIXED_OPERATORS,
  /** {@code &&} is AND, {@code <=>} is IS NOT DISTINCT FROM, and DIV is an operator. */
  MYSQL_OPERATORS,
  /** {@code ||} is OR. */
  PIPES_ARE_OR,
  /** {@code 1.5} is floating point. */
  FLOAT_LITERALS,
  /** CASE and COALESCE may round where their results are decimals of different scales. */
  CHOICES_ROUND,
  /** {@code + - *} may round a decimal result that has 38 digits. */
  ARITHMETIC_ROUNDS,
  /** With several arguments, MIN and MAX are not aggregates. */
  SCALAR_EXTREMES,
  /** Truth values are 1 and 0, and any other number counts as true. */
  NUMERIC_TRUTH,
  /** An alias in FROM cannot rename columns. */
  NO_COLUMN_ALIASES,
  /** A comma in FROM binds as tightly as JOIN. */
  TIGHT_COMMAS,
  /** Without ORDER BY, groups come sorted by their keys. */
  GROUP_BY_SORTS,
  /**
   * A subquery in FROM shows hidden digits, unless a clause such as HAVING keeps it apart. Connex
   * then also declines what such digits of an exact AVG could change.
   */
  MERGED_SUBQUERIES,
  /** VARIANCE and STDDEV are those of a population, not of a sample. */
  POPULATION_VARIANCE,
  /** ONLY and LATERAL are reserved words, and ROWNUM and NEXTVAL are plain names. */
  POSTGRES_KEYWORDS,
  /** DATEADD, DATEDIFF and DATE_TRUNC take a unit, such as {@code DAY}, as a bare word. */
  DATE_UNIT_ARGUMENTS,
  /** {@code + - *} on integers gives floating point where it would pass 64 bits. */
  OVERFLOW_GIVES_FLOAT
}
