package io.connex.pushdown;

import io.connex.algebra.Declined;
import io.connex.algebra.Product;
import io.connex.algebra.Signs;
import io.connex.algebra.Sum;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Pushdown;
import io.connex.pushdown.ValueType.Storage;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes arithmetic and aggregates, in types that are wide enough for their results. */
final class Arithmetic {
  private final Pushdown rules;
  private final Semantics semantics;

  Arithmetic(Pushdown rules, Semantics semantics) {
    this.semantics = semantics;
    this.rules = rules;
  }

  Value constant(@Nullable BigDecimal number) {
    if (number == null) {
      return Value.NULL;
    }
    if (number.scale() == 0 && (number.signum() == 0 || number.compareTo(BigDecimal.ONE) == 0)) {
      return number.signum() == 0 ? Value.ZERO : Value.ONE;
    }
    int bits = number.toBigInteger().bitLength();
    ColumnType type =
        number.scale() > 0 || bits > ValueType.LONG_BITS ? SqlTypes.NUMBER : ValueType.ANY_INTEGER;
    Signs signs = new Signs(false, number.signum() < 0, false, false);
    String digits = number.toPlainString();
    return Value.of(
        new ValueType(type, false, signs, Storage.SHORT, bits),
        number.signum() < 0 ? "(" + digits + ")" : digits);
  }

  Value add(Value left, Value right) {
    return compute(left, "+", right);
  }

  Value subtract(Value left, Value right) {
    return compute(left, "-", right);
  }

  /** A factor of 1 or NULL only selects, and so may meet a value that is not a number. */
  Value multiply(Value left, Value right) {
    if (right.type().signs().onlyOnes()) {
      return left.onlyIf(right.isPresent());
    }
    return left.type().signs().onlyOnes()
        ? right.onlyIf(left.isPresent())
        : compute(left, "*", right);
  }

  Value combine(Product product, Value left, Value right) {
    return switch (product.numeric()) {
      case TIMES -> multiply(left, right);
      case PLUS -> add(left, right);
    };
  }

  private Value compute(Value first, String operator, Value second) {
    if (first.isNull() || second.isNull()) {
      return Value.NULL;
    }
    Value left = first.asNumber();
    Value right = second.asNumber();
    ValueType both = left.type().or(right.type());
    int bits = operator.equals("*") ? left.type().bits() + right.type().bits() : both.bits() + 1;
    Storage storage = both.storage();
    if (both.kind() != Kind.INTEGER) {
      boolean leftLeads = left.type().kind() == both.kind();
      left = leftLeads ? widen(left) : left;
      right = leftLeads ? right : widen(right);
    } else if (storage != Storage.WIDE && bits > ValueType.LONG_BITS) {
      left = widen(left);
      storage = Storage.WIDE;
    } else if (storage == Storage.SHORT) {
      left = left.through(left.type(), rules::asLong);
      storage = Storage.LONG;
    }
    Signs signs = both.signs();
    Signs result =
        new Signs(
            false, signs.negative() || operator.equals("-"), signs.infinite(), signs.notANumber());
    ValueType type = both.computed(storage, bits).withSigns(result);
    return both.kind() == Kind.DECIMAL && !operator.equals("*")
        ? Value.formula(
            type,
            sides -> rules.addDecimals(sides.get(0), operator, sides.get(1)),
            List.of(left, right))
        : Value.of(type, "(", left, " " + operator + " ", right, ")");
  }

  private Value widen(Value value) {
    ValueType type = value.type();
    if (type.storage() == Storage.WIDE || type.sql().equals(SqlTypes.DOUBLE)) {
      return value;
    }
    return value.through(
        type.computed(Storage.WIDE, type.bits()), sql -> rules.widen(sql, type.kind()));
  }

  /** A column of the user's, or something that the database computed from such. */
  Value admitted(SqlText expression, ValueType type) {
    return new Value(expression, type).through(type, sql -> rules.admitted(sql, type.sql()));
  }

  /** Declines if a value that must come out as it stands could be altered on its way. */
  void requireSurvivesChoice(Value value) {
    ColumnType type = value.type().sql();
    if (!semantics.survivesChoice(type)) {
      throw new Declined("CASE or UNION would alter the values of a type", type.toString());
    }
  }

  /** Guards a number, where a database may hold text instead or overflow without an error. */
  Value checked(Value value) {
    ValueType type = value.type();
    boolean small = type.kind() == Kind.INTEGER && type.bits() <= ValueType.COUNT_BITS;
    return small || !type.kind().isNumber() ? value : value.through(type, rules::checked);
  }

  Value exact(Value value) {
    ValueType type = value.type();
    if (type.kind() != Kind.FLOAT) {
      return value;
    }
    return value.through(
        new ValueType(SqlTypes.NUMBER, type.nullable(), type.signs(), Storage.WIDE, 0),
        rules::exact);
  }

  /** The ⊕ of a group's values. A group is never empty. */
  Value aggregate(Sum sum, Value given) {
    Value value = given.asNumber();
    if (value.isNull()) {
      return value;
    }
    return switch (sum.numeric()) {
      case PLUS -> total(value);
      case MAX -> value.equals(Value.ONE) ? value : Value.of(value.type(), "MAX(", value, ")");
      case MIN -> value.equals(Value.ONE) ? value : Value.of(value.type(), "MIN(", value, ")");
    };
  }

  private Value total(Value value) {
    if (value.equals(Value.ONE)) {
      return Value.of(ValueType.COUNT, "COUNT(*)");
    }
    int bits = value.type().bits() + ValueType.COUNT_BITS;
    boolean staysLong =
        value.type().kind() == Kind.INTEGER
            && bits <= ValueType.LONG_BITS
            && (value.type().storage() == Storage.SHORT
                || (value.type().storage() == Storage.LONG && !rules.sumsWiden()));
    boolean hasRoom = staysLong || (rules.sumsWiden() && value.type().kind().isExact());
    Value summand = hasRoom ? value : widen(value);
    ValueType type = value.type().computed(staysLong ? Storage.LONG : Storage.WIDE, bits);
    return Value.of(type.withSigns(type.signs().or(ValueType.COUNT.signs())), "SUM(", summand, ")");
  }

  /** The ⊕ of some values, which skips NULL. */
  Value sum(Sum sum, List<Value> given) {
    List<Value> values = given.stream().filter(v -> !v.isNull()).map(Value::asNumber).toList();
    if (values.size() < 2) {
      return values.isEmpty() ? Value.NULL : values.get(0);
    }
    return switch (sum.numeric()) {
      case PLUS -> addPresent(values);
      case MAX, MIN -> extremeOfPresent(sum, values);
    };
  }

  private Value addPresent(List<Value> values) {
    Value total =
        values.stream().map(v -> coalesce(List.of(v, Value.ZERO))).reduce(this::add).orElseThrow();
    return checked(total).onlyIf(coalesce(values).isPresent());
  }

  private Value extremeOfPresent(Sum sum, List<Value> values) {
    List<Value> filled = new ArrayList<>();
    for (Value value : values) {
      filled.add(coalesce(Stream.concat(Stream.of(value), values.stream()).distinct().toList()));
    }
    return extreme(sum, filled);
  }

  /** The greatest or least of values that are all NULL, or none of them. */
  Value extreme(Sum which, List<Value> given) {
    List<Value> values = given.stream().distinct().toList();
    return values.size() == 1
        ? values.get(0)
        : Value.formula(typeOf(values), holes -> rules.extreme(which == Sum.MAX, holes), values);
  }

  static Value coalesce(List<Value> given) {
    List<Value> values = new ArrayList<>();
    boolean nullable = true;
    for (Value value : alike(given)) {
      if (nullable && !value.isNull()) {
        values.add(value);
        nullable = value.type().nullable();
      }
    }
    if (values.size() < 2) {
      return values.isEmpty() ? Value.NULL : values.get(0);
    }
    return Value.of(typeOf(values).orNull(nullable), "COALESCE(", Value.list(", ", values), ")");
  }

  static Value choose(Value condition, Value then, Value otherwise) {
    if (otherwise.isNull()) {
      return then.onlyIf(condition);
    }
    if (condition.equals(Value.TRUE) || then.equals(otherwise)) {
      return then;
    }
    List<Value> both = alike(List.of(then, otherwise));
    return Value.of(
        typeOf(both),
        "CASE WHEN ",
        condition,
        " THEN ",
        both.get(0),
        " ELSE ",
        both.get(1),
        " END");
  }

  /** The same values, as numbers unless all are truth values. */
  static List<Value> alike(List<Value> values) {
    return values.stream().allMatch(value -> value.isTruth() || value.isNull())
        ? values
        : values.stream().map(Value::asNumber).toList();
  }

  static ValueType typeOf(List<Value> values) {
    return values.stream().map(Value::type).reduce(ValueType::or).orElseThrow();
  }

  /** The same value, or an error where it is infinite or, if that is not allowed, NaN. */
  Value requireFinite(Value value, boolean allowNaN) {
    Signs signs = value.type().signs();
    if (!signs.infinite() && (allowNaN || !signs.notANumber())) {
      return value;
    }
    Signs left = new Signs(false, signs.negative(), false, allowNaN && signs.notANumber());
    return value.through(
        value.type().withSigns(left),
        sql ->
            "CASE WHEN %1$s - %1$s = 0 OR %1$s IS NULL%2$s THEN %1$s ELSE %3$s END"
                .formatted(
                    sql,
                    allowNaN ? " OR %1$s = -%1$s".formatted(sql) : "",
                    rules.fail("this form of the query needs finite numbers, not", sql)));
  }
}
