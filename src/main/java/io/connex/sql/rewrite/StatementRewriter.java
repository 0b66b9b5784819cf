package io.connex.sql.rewrite;

import io.connex.algebra.Declined;
import io.connex.sql.bind.Binder;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.StatementEditor;
import io.connex.sql.syntax.tree.Block;
import io.connex.vocabulary.Syntax;
import java.util.List;
import java.util.Optional;

/** Applies each statement rule to each block, inner ones first, and gives the new statement. */
public final class StatementRewriter {
  private static final List<StatementRule> RULES =
      List.of(
          new DeduplicateInSubquery(),
          new DecorrelateExists(),
          new PassFilterIntoGroups(),
          new DecorrelateAggregates());

  private StatementRewriter() {}

  /** Empty if no rule applies. */
  public static Optional<ParsedStatement> rewrite(ParsedStatement statement, Binder binder) {
    List<Block> blocks = statement.allBlocks();
    if (blocks.size() < 2
        || statement.asksProvenance()
        || statement.isRecursive()
        || statement.mentions().names().stream()
            .anyMatch(name -> Syntax.lowerAscii(name).startsWith("cx_"))) {
      return Optional.empty();
    }
    StatementEditor editor = new StatementEditor(statement);
    for (StatementRule rule : RULES) {
      for (int i = blocks.size() - 1; i >= 0; i--) {
        try {
          rule.apply(new EditedBlock(statement, blocks.get(i), binder, editor));
        } catch (Declined notUnderstood) {
          // The block stays as it is.
        }
      }
    }
    return editor.result();
  }
}
