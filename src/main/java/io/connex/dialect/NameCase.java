package io.connex.dialect;

/** The case to which a database folds a name without quotes. */
public enum NameCase {
  /** Only A to Z become lower case. */
  LOWER_ASCII,
  LOWER,
  UPPER,
  NONE
}
