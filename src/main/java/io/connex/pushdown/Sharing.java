package io.connex.pushdown;

/** The degree to which several uses of one WITH table must share its rows. */
enum Sharing {
  /** Nothing: each may as well read the stored table, with its statistics and indexes. */
  NONE,
  /** The work, if the database is able to. */
  WORK,
  /** The very rows, which might differ if they were computed twice. */
  ROWS
}
