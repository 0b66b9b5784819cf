package io.connex.sql;

import io.connex.algebra.Declined;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.rewrite.Rewriter;
import io.connex.sql.rewrite.StatementRewriter;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.translate.BlockTranslator;
import io.connex.sql.translate.FanOutCheck;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates the aggregate blocks of one statement against one catalog. */
public final class FrontEnd {
  private final ParsedStatement statement;
  private final Catalog catalog;
  private final Semantics semantics;
  private final FunctionKinds functions;

  /** Throws {@link Declined} if no part of the statement may be moved or repeated. */
  public FrontEnd(ParsedStatement statement, Catalog catalog, Semantics semantics) {
    this.statement = statement;
    this.catalog = catalog;
    this.semantics = semantics;
    ReferencedNames mentions = statement.mentions();
    Map<String, FunctionKind> kinds = catalog.functions(mentions, statement.callSites());
    for (String name : mentions.functions()) {
      if (kinds.get(name) == FunctionKind.VOLATILE) {
        throw new Declined("the statement calls a volatile function", name);
      }
    }
    if (catalog.anyVolatileView(mentions)) {
      throw new Declined("the statement reads a view that calls a volatile function");
    }
    Optional<String> objection = catalog.objection(mentions, statement.commonTableNames());
    if (objection.isPresent()) {
      throw new Declined(objection.get());
    }
    // Written out where it is used, a WITH table that reads outer columns might find others there.
    // The database refuses to describe such a one.
    statement.innerCommonTables().forEach(catalog::columnsAlone);
    this.functions = new FunctionKinds(kinds, statement.syntax());
  }

  private FrontEnd(FrontEnd original, ParsedStatement rewritten) {
    this.statement = rewritten;
    this.catalog = original.catalog;
    this.semantics = original.semantics;
    this.functions = original.functions;
  }

  /** A statement with the same answer, in which subqueries have become blocks of their own. */
  public Optional<ParsedStatement> rewrite() {
    return semantics.repeatsSubqueries()
        ? StatementRewriter.rewrite(statement, new Binder(catalog, statement.syntax(), functions))
        : Optional.empty();
  }

  /** The front end for such a statement, which names no other tables or functions. */
  public FrontEnd of(ParsedStatement rewritten) {
    return new FrontEnd(this, rewritten);
  }

  /** The plan of the block with this id, or {@link Declined}. */
  public BlockPlan translate(int block) {
    Binder binder = new Binder(catalog, statement.syntax(), functions);
    Block written = statement.block(block);
    BoundBlock rewritten = Rewriter.rewrite(binder.bind(written));
    return BlockTranslator.translate(written, rewritten, binder, semantics);
  }

  /** Likely mistakes in the blocks that can be understood. */
  public List<String> warnings() {
    return warningsIn(statement.text()).distinct().toList();
  }

  private Stream<String> warningsIn(SqlText text) {
    Binder binder = new Binder(catalog, statement.syntax(), functions);
    return text.blocks().stream()
        .flatMap(
            block ->
                Stream.concat(
                    binder.tryBind(statement.block(block.id())).stream()
                        .flatMap(bound -> new FanOutCheck(binder, bound).warnings().stream()),
                    warningsIn(block.original())));
  }

  /** Whether a function of the user's own may read tables wherever it is called. */
  public boolean hidesReads() {
    return functions.kinds().containsValue(FunctionKind.STABLE);
  }
}
