package io.connex.source.postgres.transport;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Variant;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.engine.vector.LongColumn;
import io.connex.source.Dictionary;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteOrder;

/** Reads PostgreSQL's binary values as numbers. Dates and times stay the server's own counts. */
final class BinaryValues {
  private static final VarHandle SHORTS = view(short[].class);
  private static final VarHandle INTS = view(int[].class);
  private static final VarHandle LONGS = view(long[].class);

  private static final int NEGATIVE = 0x4000;
  private static final int NAN = 0xC000;
  private static final int INFINITY = 0xD000;
  private static final int NEGATIVE_INFINITY = 0xF000;
  private static final long[] POWERS_OF_TEN = new long[19];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int i = 1; i < POWERS_OF_TEN.length; i++) {
      POWERS_OF_TEN[i] = POWERS_OF_TEN[i - 1] * 10;
    }
  }

  private BinaryValues() {}

  private static VarHandle view(Class<?> array) {
    return MethodHandles.byteArrayViewVarHandle(array, ByteOrder.BIG_ENDIAN);
  }

  static int shortAt(byte[] bytes, int at) {
    return (short) SHORTS.get(bytes, at);
  }

  static int intAt(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  private static long longAt(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static void read(
      ColumnType type,
      byte[] bytes,
      int at,
      int length,
      ColumnBuilder into,
      Dictionary dictionary) {
    switch (type.kind()) {
      case INTEGER ->
          into.add(
              length == 4
                  ? intAt(bytes, at)
                  : length == 8 ? longAt(bytes, at) : shortAt(bytes, at));
      case BOOLEAN -> into.add(bytes[at]);
      case FLOAT ->
          into.addDouble(
              length == 4
                  ? Float.intBitsToFloat(intAt(bytes, at))
                  : Double.longBitsToDouble(longAt(bytes, at)));
      case DECIMAL -> readNumeric(bytes, at, into);
      default -> readVariant(type.variant(), bytes, at, length, into, dictionary);
    }
  }

  private static void readVariant(
      Variant variant,
      byte[] bytes,
      int at,
      int length,
      ColumnBuilder into,
      Dictionary dictionary) {
    switch (variant) {
      // Minus infinity is the least number, which the engine keeps for NULL; the next is unused.
      case DATE -> into.add(Math.max(intAt(bytes, at), -Integer.MAX_VALUE));
      case TIME, TIMESTAMP, TIMESTAMP_WITH_ZONE ->
          into.add(Math.max(longAt(bytes, at), -Long.MAX_VALUE));
      default -> {
        int end = at + length;
        while (variant == Variant.PADDED && end > at && bytes[end - 1] == ' ') {
          end--;
        }
        into.add(dictionary.idOf(bytes, at, end));
      }
    }
  }

  /** A count of digits in base 10,000, the weight of the first, a sign, a scale, and the digits. */
  private static void readNumeric(byte[] bytes, int at, ColumnBuilder into) {
    int digits = shortAt(bytes, at) & 0xFFFF;
    int weight = shortAt(bytes, at + 2);
    int sign = shortAt(bytes, at + 4) & 0xFFFF;
    int scale = shortAt(bytes, at + 6);
    if (sign == NAN || sign == INFINITY || sign == NEGATIVE_INFINITY) {
      into.addDouble(
          sign == NAN
              ? Double.NaN
              : sign == INFINITY ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
      return;
    }
    int exponent = 4 * (weight + 1 - digits);
    if (digits <= 4 && scale <= LongColumn.MAX_SCALE && 4 * (weight + 1) + scale <= 18) {
      long value = 0;
      for (int i = 0; i < digits; i++) {
        value = value * 10_000 + shortAt(bytes, at + 8 + 2 * i);
      }
      int shift = digits == 0 ? 0 : exponent + scale;
      value = shift >= 0 ? value * POWERS_OF_TEN[shift] : value / POWERS_OF_TEN[-shift];
      into.addScaled(sign == NEGATIVE ? -value : value, scale);
      return;
    }
    BigInteger value = BigInteger.ZERO;
    for (int i = 0; i < digits; i++) {
      value =
          value
              .multiply(BigInteger.valueOf(10_000))
              .add(BigInteger.valueOf(shortAt(bytes, at + 8 + 2 * i)));
    }
    BigDecimal exact = new BigDecimal(sign == NEGATIVE ? value.negate() : value, -exponent);
    into.addNumber(exact.setScale(scale, RoundingMode.UNNECESSARY));
  }
}
