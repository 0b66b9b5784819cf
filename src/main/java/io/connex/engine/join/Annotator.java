package io.connex.engine.join;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Signs;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnSigns;
import io.connex.engine.vector.ColumnTable;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.ObjectArithmetic;
import io.connex.engine.vector.ObjectColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Computes the annotations of a query's atoms, each factor once. */
public final class Annotator {
  private final AggregateQuery query;
  private final List<ColumnTable> tables;
  private final Workspace workspace;
  private final Map<Factor, Column> factorColumns = new HashMap<>();

  /** The tables are those of the query's atoms. */
  public Annotator(AggregateQuery query, List<ColumnTable> tables, Workspace workspace) {
    this.query = query;
    this.tables = tables;
    this.workspace = workspace;
  }

  public Signs signsOf(Factor factor) {
    if (factor.value().applies(Operator.GUARD)) {
      return Signs.GUARD;
    }
    if (!factor.spans()) {
      return ColumnSigns.of(columnOf(factor));
    }
    // Its values do not exist yet, so assume the worst that its operands allow.
    boolean infinite = false;
    boolean notANumber = false;
    for (int atom = 0; atom < tables.size(); atom++) {
      for (Term term : query.atoms().get(atom).terms()) {
        if (factor.value().variables().contains(term.variable())) {
          Signs operand = ColumnSigns.of(tables.get(atom).column(term.column()));
          infinite |= operand.infinite();
          notANumber |= operand.notANumber();
        }
      }
    }
    return new Signs(false, true, infinite, notANumber);
  }

  /** Whether a factor only guards against NULLs that its table does not have. */
  private boolean isUnit(Factor factor) {
    return factor.value().applies(Operator.GUARD)
        && tables.get(factor.atom()).isPlainlyTrue(factor.value().operands().get(0));
  }

  private Column columnOf(Factor factor) {
    return factorColumns.computeIfAbsent(
        factor, absent -> tables.get(factor.atom()).evaluate(factor.value(), workspace));
  }

  /** An atom's annotation for each measure, where null stands for the unit. */
  public @Nullable AnnotationColumns[] annotations(int atom, List<Measure> measures) {
    @Nullable AnnotationColumns[] annotations = new AnnotationColumns[measures.size()];
    for (int measure = 0; measure < annotations.length; measure++) {
      for (Factor factor : measures.get(measure).factors()) {
        if (factor.atom() == atom
            && !(measures.get(measure).product() == Product.TIMES && isUnit(factor))) {
          annotations[measure] = AnnotationColumns.of(columnOf(factor));
        }
      }
      if (measures.get(measure).product() instanceof Product.Custom product) {
        annotations[measure] = custom(atom, annotations[measure], measures.get(measure), product);
      } else if (tables.get(atom).columns().containsKey(Relation.REPEATS)
          && measures.get(measure).sums().get(0) == Sum.PLUS) {
        annotations[measure] = repeated(atom, annotations[measure]);
      }
    }
    return annotations;
  }

  /** Units are written out, since counting them or dropping them would each assume a law. */
  private AnnotationColumns custom(
      int atom, @Nullable AnnotationColumns given, Measure measure, Product.Custom product) {
    ColumnTable table = tables.get(atom);
    workspace.reserve(4L * table.size());
    Column values = given == null ? ObjectColumn.filled(product.one(), table.size()) : given.low();
    if (table.columns().containsKey(Relation.REPEATS)) {
      Sum.Custom innermost = (Sum.Custom) measure.sums().get(0);
      values = ObjectArithmetic.repeat(values, (FixedColumn) repeatsOf(atom), innermost);
    }
    return AnnotationColumns.of(values);
  }

  /** The rows that an outer join adds have no count, and stand for themselves. */
  private Column repeatsOf(int atom) {
    Scalar count = Operator.COALESCE.apply(Scalar.of(Relation.REPEATS), Scalar.Constant.ONE);
    return columnOf(new Factor(atom, count));
  }

  private AnnotationColumns repeated(int atom, @Nullable AnnotationColumns annotation) {
    AnnotationColumns repeats = AnnotationColumns.of(repeatsOf(atom));
    workspace.reserve(annotation == null ? 0 : annotation.low().bytes() + repeats.low().bytes());
    return annotation == null ? repeats : annotation.times(repeats, Product.TIMES);
  }
}
