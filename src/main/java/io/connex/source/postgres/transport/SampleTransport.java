package io.connex.source.postgres.transport;

import io.connex.dialect.ColumnType;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.source.Dictionary;
import io.connex.source.FetchUnion;
import io.connex.source.Transport;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes up the rows of fetches, and decodes them as if PostgreSQL had sent them. Filters are
 * ignored. Each number is that of its row modulo {@code keys}, and a text has its last digit.
 */
public record SampleTransport(ToIntFunction<Fetch> rowsOf, int keys) implements Transport {
  @Override
  public List<Rows> read(List<Fetch> fetches, Dictionary dictionary, Workspace workspace) {
    FetchUnion union = new FetchUnion(fetches, workspace);
    union.sql(type -> SqlTypes.cast("NULL", type));
    byte[] value = new byte[16];
    for (int fetch = 0; fetch < fetches.size(); fetch++) {
      int rows = rowsOf.applyAsInt(fetches.get(fetch));
      for (int row = 0; row < rows; row++) {
        decode(row % keys, union.slots(), union.nextRow(fetch), value, dictionary);
      }
    }
    return union.finish();
  }

  private static void decode(
      int number,
      List<ColumnType> types,
      @Nullable ColumnBuilder[] builders,
      byte[] value,
      Dictionary dictionary) {
    for (int slot = 0; slot < builders.length; slot++) {
      ColumnBuilder builder = builders[slot];
      if (builder != null) {
        int length = encode(types.get(slot), number, ByteBuffer.wrap(value)).position();
        BinaryValues.read(types.get(slot), value, 0, length, builder, dictionary);
      }
    }
  }

  private static ByteBuffer encode(ColumnType type, int number, ByteBuffer into) {
    return switch (type.kind()) {
      // One digit to the base 10,000, with weight 0, no sign and scale 2.
      case DECIMAL -> into.putLong(1L << 48 | 2).putShort((short) number);
      case TEXT -> into.put((byte) ('0' + number % 10));
      case BOOLEAN -> into.put((byte) 1);
      default -> into.putInt(number);
    };
  }

  @Override
  public boolean usesDictionary(ColumnType type) {
    return type.kind() == ColumnType.Kind.TEXT;
  }

  @Override
  public String textOf(int id, Dictionary dictionary) {
    return new String(dictionary.entry(id), StandardCharsets.UTF_8);
  }

  @Override
  public int idOf(String text, Dictionary dictionary) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return dictionary.idOf(bytes, 0, bytes.length);
  }

  @Override
  public SqlText table(int size, List<Values> columns, Dictionary dictionary) {
    List<SqlText> items = new ArrayList<>();
    for (Values values : columns) {
      SqlText elements =
          usesDictionary(values.type())
              ? PackedTexts.of(values.column(), values.type(), dictionary)
              : SqlText.of(new SqlText.Value(textsOf(values, size)));
      items.add(SqlText.of(elements, " AS c" + items.size()));
    }
    return SqlText.of("(SELECT ", SqlText.join(", ", items), ")");
  }

  private static String[] textsOf(Values values, int size) {
    return IntStream.range(0, size)
        .mapToObj(values.column()::get)
        .map(value -> value == null ? "" : TextValues.write(values.type().variant(), value))
        .toArray(String[]::new);
  }
}
