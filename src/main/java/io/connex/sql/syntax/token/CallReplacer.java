package io.connex.sql.syntax.token;

import io.connex.algebra.Declined;
import io.connex.vocabulary.SqlText;
import java.util.function.BinaryOperator;

/** Prints a statement with something else in place of each call of one function. */
public record CallReplacer(Tokens tokens, String function, BinaryOperator<SqlText> replacement) {
  public SqlText print(int from, int to) {
    SqlText.Builder text = new SqlText.Builder();
    int at = from;
    while (at < to) {
      int name = at;
      while (tokens.get(name).isName() && tokens.is(name + 1, ".")) {
        name += 2;
      }
      if (isNamed(name) && tokens.is(name + 1, "(")) {
        int end = tokens.skip(name + 1);
        text.add(" ").add(replacement.apply(copy(at, name + 1), print(name + 1, end)));
        at = end;
      } else if (isNamed(at) && tokens.is(at - 1, ".") && tokens.is(at - 2, ")")) {
        throw new Declined(
            "a function that may be volatile is written as a field; write f(x)", function);
      } else {
        text.add(copy(at, at + 1));
        at++;
      }
    }
    return text.build();
  }

  private boolean isNamed(int at) {
    return tokens.get(at).isName() && tokens.functionName(at).equals(function);
  }

  private SqlText copy(int from, int to) {
    SqlText.Builder text = new SqlText.Builder();
    for (int at = from; at < to; at++) {
      Token token = tokens.get(at);
      text.add(token.spaced() ? " " : "");
      if (token.kind() == Token.Kind.PARAMETER) {
        text.add(new SqlText.Parameter(token.parameter()));
      } else {
        text.add(token.text());
      }
    }
    return text.build();
  }
}
