package io.connex.pushdown;

import io.connex.dialect.ColumnType.Kind;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An SQL expression that needs no parentheses around it. */
record Value(SqlText sql, ValueType type) {
  static final Value NULL = of(ValueType.NULL, "NULL");
  static final Value ZERO = of(ValueType.integer(ValueType.Storage.SHORT, 0), "0");
  static final Value ONE = of(ValueType.GUARD.orNull(false), "1");
  static final Value TRUE = of(ValueType.TRUTH.orNull(false), "TRUE");
  static final Value FALSE = of(ValueType.TRUTH.orNull(false), "FALSE");

  /** Concatenates strings, texts and other values. */
  static Value of(ValueType type, Object... parts) {
    Stream<Object> texts = Stream.of(parts).map(p -> p instanceof Value value ? value.sql : p);
    return new Value(SqlText.of(texts.toArray()), type);
  }

  /** A dialect's formula, which works on strings, for operands that may hold parameters. */
  static Value formula(
      ValueType type, Function<List<String>, String> formula, List<Value> operands) {
    List<String> holes = IntStream.range(0, operands.size()).mapToObj(Value::hole).toList();
    return fill(type, formula.apply(holes), operands);
  }

  /** What stands for the operand at a position. No SQL holds a zero character. */
  static String hole(int position) {
    return "\0" + position + "\0";
  }

  static Value fill(ValueType type, String template, List<Value> operands) {
    String[] parts = template.split("\0", -1);
    SqlText.Builder sql = new SqlText.Builder();
    for (int i = 0; i < parts.length; i++) {
      sql.add(i % 2 == 0 ? parts[i] : operands.get(Integer.parseInt(parts[i])).sql);
    }
    return new Value(sql.build(), type);
  }

  static SqlText list(String separator, List<Value> values) {
    return SqlText.join(separator, values.stream().map(Value::sql).toList());
  }

  Value through(ValueType result, UnaryOperator<String> formula) {
    return fill(result, formula.apply(hole(0)), List.of(this));
  }

  Value as(ValueType other) {
    return new Value(sql, other);
  }

  boolean isNull() {
    return type.isNull();
  }

  boolean isTruth() {
    return type.kind() == Kind.BOOLEAN;
  }

  /** The algebra's truth values are 1 and 0, and SQL's are not numbers. */
  Value asNumber() {
    return isTruth()
        ? of(
            ZERO.type.orNull(type.nullable()),
            "CASE ",
            this,
            " WHEN TRUE THEN 1 WHEN FALSE THEN 0 END")
        : this;
  }

  Value asTruth() {
    if (isNull()) {
      return of(ValueType.TRUTH, "(NULL = 1)");
    }
    return isTruth() ? this : of(ValueType.TRUTH.orNull(type.nullable()), "(", this, " = 1)");
  }

  Value isPresent() {
    if (isNull() || !type.nullable()) {
      return isNull() ? FALSE : TRUE;
    }
    return of(TRUE.type, "(", this, " IS NOT NULL)");
  }

  /** This value where a condition holds, and NULL elsewhere. */
  Value onlyIf(Value condition) {
    if (isNull() || condition.equals(FALSE)) {
      return NULL;
    }
    return condition.equals(TRUE)
        ? this
        : of(type.orNull(true), "CASE WHEN ", condition, " THEN ", this, " END");
  }
}
