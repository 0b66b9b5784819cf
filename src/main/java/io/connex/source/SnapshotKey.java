package io.connex.source;

/**
 * Identifies the state of the database that a statement runs in. What was learnt in one state may
 * be used in an equal one.
 *
 * @param context the server, database, role and settings
 * @param definitions changes with any DDL or grant that touches the statement
 * @param snapshot changes with any commit; empty if equal snapshots would not prove equal rows
 * @param latest whether the snapshot was taken for this statement, not for an earlier one
 */
public record SnapshotKey(String context, String definitions, String snapshot, boolean latest) {}
