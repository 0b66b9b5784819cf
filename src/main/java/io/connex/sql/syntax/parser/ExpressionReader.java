package io.connex.sql.syntax.parser;

import io.connex.sql.syntax.parser.NodeKinds.Precedence;
import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Expr.Ambiguity;
import io.connex.sql.syntax.tree.Outline;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.sf.jsqlparser.expression.AnalyticExpression;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.Function;
import net.sf.jsqlparser.expression.operators.conditional.AndExpression;
import net.sf.jsqlparser.expression.operators.conditional.OrExpression;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.statement.select.AllTableColumns;

/**
 * Turns JSqlParser's expressions into {@link Expr}s made of the user's own tokens. A node is
 * trusted only if it prints back to the masks that it was read from, and if its operands bind at
 * least as tightly as the database would require; otherwise it is kept whole, with no structure
 * claimed.
 */
final class ExpressionReader {
  private final Tokens tokens;
  private final MaskedBlock masks;
  private final WordJoiner joiner;

  /** An expression between two positions among the masks. */
  record Read(Expr expression, int from, int to, Precedence precedence, List<Read> operands) {}

  ExpressionReader(Outline outline, MaskedBlock masks) {
    this.tokens = outline.tokens;
    this.masks = masks;
    this.joiner = new WordJoiner(outline);
  }

  /** Reads a node that starts at a position. */
  Read read(Expression node, int from) {
    return read(node, from, 0);
  }

  private Read read(Expression node, int from, int depth) {
    if (depth > Tokens.MAX_DEPTH) {
      throw Tokens.tooDeep();
    }
    if (node instanceof AndExpression || node instanceof OrExpression) {
      return readChain((BinaryExpression) node, from, depth);
    }
    List<String> printed = masks.masksOf(node);
    if (!masks.matches(from, printed) || !NodeKinds.isListed(node)) {
      throw tokens.unexpected(masks.origin(from));
    }
    int to = from + printed.size();
    List<Read> operands = locate(NodeKinds.operandsOf(node), from, to, depth);
    if (node instanceof Column || node instanceof AllTableColumns) {
      return readColumn(node, from, to, operands);
    }
    if (operands.size() == 1 && isBracketed(operands.get(0), from, to)) {
      return new Read(operands.get(0).expression(), from, to, Precedence.TERM, List.of());
    }
    if (node instanceof Function || node instanceof AnalyticExpression) {
      return readCall(from, to, operands);
    }
    Precedence precedence = NodeKinds.precedenceOf(node);
    if (masks.get(from).equals("not")) {
      precedence = Precedence.NOT;
    } else if (precedence == Precedence.TERM && !operands.isEmpty()) {
      precedence = operands.get(0).from() == from ? Precedence.POSTFIX : precedence;
    }
    return operation(node, from, to, precedence, operands);
  }

  /** Reads any stretch whose expressions are known, such as a WINDOW clause. */
  Expr readClause(List<Expression> nodes, int from, int to) {
    return join(from, to, locate(nodes, from, to, 0)).opaque(true);
  }

  /** A long chain is a deep tree, so it is walked down in a loop. */
  private Read readChain(BinaryExpression node, int from, int depth) {
    List<Expression> links = new ArrayList<>();
    Expression left = node;
    while (left.getClass() == node.getClass()) {
      links.add(0, ((BinaryExpression) left).getRightExpression());
      left = ((BinaryExpression) left).getLeftExpression();
    }
    List<Read> operands = new ArrayList<>(List.of(read(left, from, depth + 1)));
    for (Expression link : links) {
      operands.add(read(link, operands.get(operands.size() - 1).to() + 1, depth + 1));
    }
    int to = operands.get(operands.size() - 1).to();
    return operation(node, from, to, NodeKinds.precedenceOf(node), operands);
  }

  private List<Read> locate(List<Expression> nodes, int from, int to, int depth) {
    List<Read> operands = new ArrayList<>();
    int at = from;
    for (Expression node : nodes) {
      List<String> printed = masks.masksOf(node);
      // A column's name may also be one of the words around it, as in sum(sum).
      if (node instanceof Column column && column.getASTNode() != null) {
        at =
            Math.max(
                at, masks.positionOfColumn(column.getASTNode().jjtGetFirstToken().beginColumn));
      }
      while (at < to && !masks.matches(at, printed)) {
        at++;
      }
      if (at + printed.size() > to) {
        throw tokens.unexpected(masks.origin(from));
      }
      operands.add(read(node, at, depth + 1));
      at += printed.size();
    }
    return operands;
  }

  private boolean isBracketed(Read operand, int from, int to) {
    return masks.get(from).equals("(") && operand.from() == from + 1 && operand.to() == to - 1;
  }

  private Read readColumn(Expression node, int from, int to, List<Read> subscripts) {
    List<String> parts = new ArrayList<>(List.of(tokens.name(masks.origin(from))));
    int end = from + 1;
    for (; end < to && masks.get(end).equals("."); end += 2) {
      parts.add(
          masks.get(end + 1).equals("*") ? Expr.Name.STAR : tokens.name(masks.origin(end + 1)));
    }
    Span span = new Span(masks.origin(from), masks.origin(end));
    Expr name =
        new Expr.Name(
            parts, span, parts.size() > 1 ? Ambiguity.NONE : ambiguityOf(tokens.get(span.from())));
    List<Read> operands = new ArrayList<>(subscripts);
    operands.add(0, new Read(name, from, end, Precedence.TERM, List.of()));
    return end == to ? operands.get(0) : operation(node, from, to, Precedence.POSTFIX, operands);
  }

  private Ambiguity ambiguityOf(Token name) {
    if (name.kind() == Token.Kind.QUOTED_NAME) {
      return name.mayBeString(tokens.syntax()) ? Ambiguity.STRING : Ambiguity.NONE;
    }
    if (Keywords.isNiladic(name.key(), tokens.syntax())) {
      return Ambiguity.VALUE;
    }
    return Keywords.mayBeNiladic(name.key()) ? Ambiguity.RARE_VALUE : Ambiguity.NONE;
  }

  private Read readCall(int from, int to, List<Read> operands) {
    int name = from;
    while (masks.get(name + 1).equals(".")) {
      name += 2;
    }
    Expr call = join(from, to, operands).readCall(tokens.functionName(masks.origin(name)));
    return new Read(call, from, to, Precedence.TERM, operands);
  }

  private Read operation(
      Expression node, int from, int to, Precedence precedence, List<Read> operands) {
    if (precedence == Precedence.TERM) {
      return new Read(join(from, to, operands).read(node, true), from, to, precedence, operands);
    }
    Precedence loosest = precedence;
    boolean trusted = true;
    for (Read operand : operands) {
      if (!isEnclosed(operand, from) && !binds(operand, precedence, from, operands)) {
        trusted = false;
        loosest = operand.precedence().compareTo(loosest) < 0 ? operand.precedence() : loosest;
      }
    }
    List<Read> kept = trusted ? operands : termsOf(operands);
    return new Read(join(from, to, kept).read(node, false), from, to, loosest, kept);
  }

  /** Whether it stands in a list or a subscript of the operation that starts at a position. */
  private boolean isEnclosed(Read operand, int from) {
    return operand.from() > from && Set.of("(", ",", "[").contains(masks.get(operand.from() - 1));
  }

  private boolean binds(Read operand, Precedence parent, int from, List<Read> siblings) {
    Precedence own = operand.precedence();
    boolean leftmost = operand.from() == from;
    if (parent == Precedence.OTHER) {
      return own.compareTo(Precedence.POSTFIX) >= 0
          || (leftmost
              && own == parent
              && isConcatenation(siblings)
              && operand.expression().is(SqlOperator.CONCAT));
    }
    boolean chains =
        parent == Precedence.NOT
            || parent == Precedence.SIGN
            || (leftmost && parent != Precedence.PREDICATE);
    return own.compareTo(parent) > 0 || (chains && own == parent);
  }

  private boolean isConcatenation(List<Read> operands) {
    return tokens.is(masks.origin(operands.get(0).to()), "||");
  }

  private static List<Read> termsOf(List<Read> operands) {
    List<Read> terms = new ArrayList<>();
    for (Read operand : operands) {
      terms.addAll(
          operand.precedence() == Precedence.TERM ? List.of(operand) : termsOf(operand.operands()));
    }
    return terms;
  }

  private Phrase join(int from, int to, List<Read> operands) {
    List<WordJoiner.Placed> placed = new ArrayList<>();
    for (Read operand : operands) {
      Span span = new Span(masks.origin(operand.from()), masks.origin(operand.to()));
      placed.add(new WordJoiner.Placed(operand.expression(), span));
    }
    return joiner.join(new Span(masks.origin(from), masks.origin(to)), placed);
  }
}
