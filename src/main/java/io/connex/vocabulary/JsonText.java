package io.connex.vocabulary;

import java.util.HexFormat;

/** Writes JSON strings. */
public final class JsonText {
  private JsonText() {}

  /** Half a surrogate pair is escaped too, since no encoding could carry it. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    text.codePoints()
        .forEach(
            point -> {
              if (point < ' ' || Character.getType(point) == Character.SURROGATE) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits((char) point));
              } else {
                quoted.append(point == '"' || point == '\\' ? "\\" : "").appendCodePoint(point);
              }
            });
    return quoted.append('"').toString();
  }
}
