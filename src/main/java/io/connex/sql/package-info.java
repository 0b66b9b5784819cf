/**
 * The front end. SQL text comes in; for each aggregate block, a plan in the algebra goes out, with
 * the SQL that fetches its inputs and the SQL that finishes its groups. The steps are the
 * sub-packages syntax, bind, rewrite and translate, and the plan is in block.
 */
@NullMarked
package io.connex.sql;

import org.jspecify.annotations.NullMarked;
