/**
 * TPC-H, whose key joins the database does well. In: a scale factor. Out: a data folder and the 22
 * queries, both from Trino's port of the generator.
 */
@NullMarked
package io.connex.it.tpch;

import org.jspecify.annotations.NullMarked;
