package io.connex.algebra;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An expression over the columns of one row, or the variables of one bag. */
public sealed interface Scalar {
  static Scalar of(Variable variable) {
    return new Reference(variable);
  }

  static Scalar isNotNull(Scalar value) {
    return Operator.NOT.apply(Operator.IS_NULL.apply(value));
  }

  /** Calls the function for its kind. Every dispatch uses this, so none can miss a new kind. */
  <R> R match(
      Function<Reference, R> reference,
      Function<Constant, R> constant,
      Function<Application, R> application,
      Function<Lift, R> lift);

  default List<Scalar> operands() {
    return List.of();
  }

  /** The variables that it reads, each once. */
  default List<Variable> variables() {
    return match(
        reference -> List.of(reference.variable()),
        constant -> List.of(),
        application -> variablesOf(application.operands()),
        lift -> variablesOf(lift.operands()));
  }

  private static List<Variable> variablesOf(List<Scalar> operands) {
    return operands.stream().flatMap(operand -> operand.variables().stream()).distinct().toList();
  }

  default Scalar rename(UnaryOperator<Variable> names) {
    List<Scalar> operands = operands().stream().map(operand -> operand.rename(names)).toList();
    return match(
        reference -> of(names.apply(reference.variable())),
        constant -> constant,
        application -> new Application(application.operator(), operands),
        lift -> new Lift(lift.name(), lift.function(), operands));
  }

  default boolean applies(Operator operator) {
    return this instanceof Application application && application.operator() == operator;
  }

  /** The value of a column or variable. */
  record Reference(Variable variable) implements Scalar {
    @Override
    public <R> R match(
        Function<Reference, R> reference,
        Function<Constant, R> constant,
        Function<Application, R> application,
        Function<Lift, R> lift) {
      return reference.apply(this);
    }

    @Override
    public String toString() {
      return variable.name();
    }
  }

  /** An exact number, or NULL. */
  record Constant(@Nullable BigDecimal value) implements Scalar {
    public static final Scalar NULL = new Constant(null);
    public static final Scalar ZERO = new Constant(BigDecimal.ZERO);
    public static final Scalar ONE = new Constant(BigDecimal.ONE);

    @Override
    public <R> R match(
        Function<Reference, R> reference,
        Function<Constant, R> constant,
        Function<Application, R> application,
        Function<Lift, R> lift) {
      return constant.apply(this);
    }

    @Override
    public String toString() {
      return value == null ? "null" : value.toPlainString();
    }
  }

  /** An operator with its operands. */
  record Application(Operator operator, List<Scalar> operands) implements Scalar {
    @Override
    public <R> R match(
        Function<Reference, R> reference,
        Function<Constant, R> constant,
        Function<Application, R> application,
        Function<Lift, R> lift) {
      return application.apply(this);
    }

    @Override
    public String toString() {
      return operator.print(operands.toArray());
    }
  }

  /**
   * Turns a row's numbers into a value of a custom semiring, or into NULL. It can only be a whole
   * factor or a whole column.
   */
  record Lift(
      String name,
      Function<List<@Nullable Number>, @Nullable Object> function,
      List<Scalar> operands)
      implements Scalar {
    @Override
    public <R> R match(
        Function<Reference, R> reference,
        Function<Constant, R> constant,
        Function<Application, R> application,
        Function<Lift, R> lift) {
      return lift.apply(this);
    }

    @Override
    public String toString() {
      return operands.stream()
          .map(Scalar::toString)
          .collect(Collectors.joining(", ", name + "(", ")"));
    }
  }
}
