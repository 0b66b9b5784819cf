package io.connex.pushdown;

import io.connex.algebra.Declined;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.dialect.Pushdown;
import io.connex.vocabulary.Semantics;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the algebra's equality, in which NULL matches NULL and some spellings stay apart. */
final class Equality {
  private final Pushdown rules;
  private final Semantics semantics;

  Equality(Pushdown rules, Semantics semantics) {
    this.rules = rules;
    this.semantics = semantics;
  }

  /** What to group or sort by for a variable. */
  List<Value> keysOf(Variable variable, Value value) {
    ColumnType type = value.type().sql();
    if (value.isNull() || (type.comparable() && !variable.verbatim())) {
      return List.of(value);
    }
    Optional<String> spelling = rules.spelling(Value.hole(0), type);
    if (spelling.isEmpty() && !type.comparable()) {
      throw new Declined("equal values of a type cannot be told apart in SQL", type.toString());
    }
    return spelling
        .map(
            sql ->
                Value.fill(Value.ZERO.type().orNull(value.type().nullable()), sql, List.of(value)))
        .map(spelled -> List.of(value, spelled))
        .orElse(List.of(value));
  }

  /** The conditions under which two values of a variable are the same. */
  List<Value> match(Variable variable, Value left, Value right) {
    List<Value> conditions = new ArrayList<>(List.of(same(left, right)));
    List<Value> lefts = keysOf(variable, left);
    List<Value> rights = keysOf(variable, right);
    if (lefts.size() > 1 && rights.size() > 1) {
      Value spelling = lefts.get(1);
      conditions.add(
          Value.of(Value.TRUE.type(), "COALESCE(", spelling, " = ", rights.get(1), ", TRUE)"));
      if (!left.type().sql().comparable() && !semantics.indexFindsAllSpellings()) {
        // No index can serve the condition in this form.
        conditions.set(0, Value.of(Value.TRUE.type(), "(", conditions.get(0), ") IS TRUE"));
      }
    }
    return conditions;
  }

  /** True exactly where the two are not distinct. It may stand only between ANDs. */
  private Value same(Value left, Value right) {
    if (left.isNull() || right.isNull() || (left.type().nullable() && right.type().nullable())) {
      return notDistinct(left, right);
    }
    return Value.of(ValueType.TRUTH, Value.list(" = ", Arithmetic.alike(List.of(left, right))));
  }

  Value notDistinct(Value left, Value right) {
    if (left.isNull() || right.isNull()) {
      return not((left.isNull() ? right : left).isPresent());
    }
    List<Value> both = Arithmetic.alike(List.of(left, right));
    return Value.formula(
        Value.TRUE.type(),
        holes ->
            rules.notDistinct(
                holes.get(0), both.get(0).type().sql(), holes.get(1), both.get(1).type().sql()),
        both);
  }

  static Value compare(Value left, String operator, Value right) {
    if (left.isNull() || right.isNull()) {
      return Value.NULL.asTruth();
    }
    List<Value> both = Arithmetic.alike(List.of(left, right));
    ValueType type = ValueType.TRUTH.orNull(Arithmetic.typeOf(both).nullable());
    return Value.of(type, "(", both.get(0), " " + operator + " ", both.get(1), ")");
  }

  static Value not(Value truth) {
    if (truth.equals(Value.TRUE) || truth.equals(Value.FALSE)) {
      return truth.equals(Value.TRUE) ? Value.FALSE : Value.TRUE;
    }
    return Value.of(truth.type(), "(NOT ", truth, ")");
  }
}
