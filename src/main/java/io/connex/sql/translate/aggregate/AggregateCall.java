package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Call.Clause;
import io.connex.sql.syntax.tree.Call.Role;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.vocabulary.FunctionKind;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call of an aggregate that Connex knows.
 *
 * @param argument what it aggregates; the literal 1 for {@code COUNT(*)}
 * @param other a percentile's fraction, or the second argument of a covariance
 */
public record AggregateCall(
    AggregateFunction function,
    boolean distinct,
    Expr argument,
    @Nullable Expr filter,
    @Nullable Expr other,
    boolean descending) {

  private static final Set<Clause> SUPPORTED =
      Set.of(Clause.DISTINCT, Clause.ALL, Clause.STAR, Clause.WITHIN_GROUP, Clause.FILTER);

  /** Whether the engine has the function, and the call has no clause that it lacks. */
  static boolean isKnown(Call call, FunctionKinds functions) {
    AggregateFunction function = functionOf(call, functions);
    return function != null
        && functions.kindOf(call) == FunctionKind.AGGREGATE
        && SUPPORTED.containsAll(call.clauses())
        && call.operandsIn(Role.ARGUMENT).size() == (call.has(Clause.STAR) ? 0 : function.arity())
        && (function.arity() == 1 || !call.has(Clause.DISTINCT))
        && call.operandsIn(Role.ASCENDING_KEY, Role.DESCENDING_KEY).size()
            == (function.isOrderedSet() ? 1 : 0);
  }

  private static @Nullable AggregateFunction functionOf(Call call, FunctionKinds functions) {
    return AggregateFunction.named(functions.standardName(call.name()));
  }

  public static AggregateCall of(Expr aggregate, FunctionKinds functions) {
    Call call = (Call) aggregate;
    AggregateFunction function = functionOf(call, functions);
    List<Expr> arguments =
        call.has(Clause.STAR) ? List.of(Literal.ONE) : call.operandsIn(Role.ARGUMENT);
    List<Expr> sortKeys = call.operandsIn(Role.ASCENDING_KEY, Role.DESCENDING_KEY);
    if (function == null || !isKnown(call, functions)) {
      throw new Declined("an aggregate is not supported", call.function());
    }
    Expr filter = call.has(Clause.FILTER) ? call.operandsIn(Role.FILTER).get(0) : null;
    boolean descending = call.roles().contains(Role.DESCENDING_KEY);
    List<Expr> operands = Stream.concat(sortKeys.stream(), arguments.stream()).toList();
    Expr other = operands.size() > 1 ? operands.get(1) : null;
    return new AggregateCall(
        function, call.has(Clause.DISTINCT), operands.get(0), filter, other, descending);
  }
}
