/**
 * All that differs by database. A Database wraps the caller's connection; a Session on it answers
 * catalog questions, reads columns under one snapshot, and sends groups back. The sub-packages hold
 * one dialect each.
 */
@NullMarked
package io.connex.source;

import org.jspecify.annotations.NullMarked;
