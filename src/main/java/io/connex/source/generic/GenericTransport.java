package io.connex.source.generic;

import static io.connex.source.generic.DialectGuard.ask;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import io.connex.dialect.Transfer;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.source.Dictionary;
import io.connex.source.ResultSetTransport;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the values that a dialect reads and sends into the engine's numbers, and back. */
final class GenericTransport extends ResultSetTransport {
  /** The widest decimal that all databases have. */
  private static final int USUAL_PRECISION = 38;

  private final Transfer transfer;
  private final Formulas formulas;
  private final BindingProbe probe;
  private final WidenedTypes widened;

  GenericTransport(
      Transfer transfer,
      Formulas formulas,
      BindingProbe probe,
      SqlExecutor executor,
      WidenedTypes widened) {
    super(executor, transfer.fetchSize());
    this.transfer = transfer;
    this.formulas = formulas;
    this.probe = probe;
    this.widened = widened;
  }

  @Override
  protected SqlText selected(Fetch.Field field) {
    String expression = probe.print(field.expression());
    return probe.parse(ask(() -> transfer.selected(expression, field.type())));
  }

  @Override
  protected String absent(ColumnType type) {
    return ask(() -> transfer.selected(formulas.cast("NULL", type), type));
  }

  @Override
  protected ValueReader readerOf(ColumnType type, Dictionary dictionary) {
    boolean usesDictionary = usesDictionary(type);
    return (row, column, into) -> {
      try {
        Object value = transfer.read(row, column, type);
        // Otherwise a number would pass for a dictionary id, or an id for a number.
        if (value != null && (value instanceof String) != usesDictionary) {
          throw new Declined("a value is not of its column's type", type.name());
        }
        add(value, into, dictionary);
      } catch (UnsupportedOperationException refusal) {
        throw Declined.of(refusal);
      }
    };
  }

  /** Has the statement planned again if wider types would hold the row's values. */
  @Override
  protected Declined refused(Declined reason, Fetch fetch, ResultSet row) throws SQLException {
    boolean learned = false;
    for (int i = 0; i < fetch.fields().size(); i++) {
      Fetch.Field field = fetch.fields().get(i);
      try {
        transfer.read(row, i + 1, field.type());
      } catch (TypeMismatch mismatch) {
        learned |= widened.add(fetch, field, mismatch);
      } catch (UnsupportedOperationException refusal) {
        return reason;
      }
    }
    return learned ? new Declined(Declined.Code.RETRY, reason.kind(), fetch.subject()) : reason;
  }

  private void add(@Nullable Object value, ColumnBuilder into, Dictionary dictionary) {
    if (value instanceof Long integer) {
      into.add(integer);
    } else if (value instanceof String text) {
      into.add(idOf(text, dictionary));
    } else if (value instanceof Boolean truth) {
      into.add(truth ? 1 : 0);
    } else {
      into.addNumber((Number) value);
    }
  }

  @Override
  public boolean takesBatches() {
    return transfer.takesBatches();
  }

  @Override
  public SqlText table(int size, List<Values> columns, Dictionary dictionary) {
    List<Transfer.Column> sent = new ArrayList<>();
    for (Values values : columns) {
      ColumnType type =
          values.type().equals(SqlTypes.NUMBER) ? fitting(values.column()) : values.type();
      List<@Nullable Object> objects = new ArrayList<>(size);
      for (int row = 0; row < size; row++) {
        Number number = values.column().get(row);
        objects.add(number == null ? null : valueOf(number, type, dictionary));
      }
      sent.add(new Transfer.Column(type, objects));
    }
    return probe.parse("(" + ask(() -> transfer.table(sent)) + ")");
  }

  private static Object valueOf(Number number, ColumnType type, Dictionary dictionary) {
    if (isText(type)) {
      return storedText(number.intValue(), dictionary);
    }
    if (type.kind() == Kind.BOOLEAN) {
      return number.intValue() != 0;
    }
    if (type.kind() == Kind.FLOAT) {
      return number.doubleValue();
    }
    if (type.kind() == Kind.INTEGER && number instanceof BigDecimal exact) {
      return exact.toBigInteger().bitLength() < Long.SIZE ? exact.longValueExact() : number;
    }
    return number;
  }

  /** The type for a column of partial results, which holds whatever they turned out to be. */
  private static ColumnType fitting(Column column) {
    int digits = 0;
    int scale = 0;
    for (int row = 0; row < column.size(); row++) {
      Number number = column.get(row);
      if (number instanceof BigDecimal exact) {
        digits = Math.max(digits, exact.precision() - exact.scale());
        scale = Math.max(scale, exact.scale());
      } else if (number != null) {
        return SqlTypes.DOUBLE;
      }
    }
    int precision = Math.max(USUAL_PRECISION, digits + scale);
    return ColumnType.of(Kind.DECIMAL, "numeric(" + precision + ", " + scale + ")");
  }
}
