/**
 * The vocabulary that the SQL front end and the database sources share: SQL text, types, fetches,
 * and the questions that one may ask of a database.
 */
@NullMarked
package io.connex.vocabulary;

import org.jspecify.annotations.NullMarked;
