/**
 * All that differs by database. A Database wraps the caller's connection; a Session on it answers
 * catalog questions, reads columns under one snapshot, and sends groups back. PostgreSQL and H2
 * each have an Adapter with sessions of its own; {@code generic} gives sessions to the dialects in
 * the other sub-packages.
 */
@NullMarked
package io.connex.source;

import org.jspecify.annotations.NullMarked;
