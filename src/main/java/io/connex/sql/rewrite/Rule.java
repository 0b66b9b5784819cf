package io.connex.sql.rewrite;

import io.connex.sql.bind.BoundBlock;

/** A rewrite that keeps a block's answer. Where it does not apply, it returns an equal block. */
interface Rule {
  BoundBlock apply(BoundBlock block);
}
