package io.connex.shell.console;

import java.util.Locale;
import org.jline.utils.WCWidth;

/** Measures and prepares text for a terminal. */
public final class DisplayText {
  private DisplayText() {}

  /** Spells out the characters that a terminal would obey rather than show. */
  public static String escapeControls(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> escaped.append("\\n");
        case '\r' -> escaped.append("\\r");
        case '\t' -> escaped.append("\\t");
        default -> {
          if (isControl(c)) {
            escaped.append(String.format(Locale.ROOT, c > 0xFF ? "\\u%04X" : "\\x%02X", (int) c));
          } else {
            escaped.append(c);
          }
        }
      }
    }
    return escaped.toString();
  }

  /** Also Unicode's line breaks, and its marks that reverse the text after them. */
  public static boolean isControl(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** How many cells a text without controls fills. */
  public static int width(String text) {
    if (isAscii(text)) {
      return text.length();
    }
    int width = 0;
    for (int at = 0; at < text.length(); at += WCWidth.charCountForGraphemeCluster(text, at)) {
      width += Math.max(0, WCWidth.wcwidthForGraphemeCluster(text, at));
    }
    return width;
  }

  public static String rows(long count) {
    return count + (count == 1 ? " row" : " rows");
  }

  public static String duration(long nanos) {
    return nanos < 1e10
        ? String.format(Locale.ROOT, nanos < 1e7 ? "%.1f ms" : "%,.0f ms", nanos / 1e6)
        : String.format(Locale.ROOT, "%,.1f s", nanos / 1e9);
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return false;
      }
    }
    return true;
  }
}
