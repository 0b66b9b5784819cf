package io.connex.jdbc.connect;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Reads {@link Properties} as callers build them and as editors save them. */
public final class PropertyMaps {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private PropertyMaps() {}

  /** Every entry as text, including the defaults and the values that are not strings. */
  public static Map<String, String> strings(Properties properties) {
    Map<String, String> strings = new TreeMap<>();
    flatten(properties).forEach((name, value) -> strings.put(name.toString(), value.toString()));
    return strings;
  }

  /** A copy in which the defaults are entries, and values that are not strings stay as they are. */
  static Properties flatten(Properties properties) {
    Properties flat = new Properties();
    for (String name : properties.stringPropertyNames()) {
      flat.setProperty(name, properties.getProperty(name));
    }
    flat.putAll(properties);
    return flat;
  }

  public static Properties read(Path file) throws IOException {
    String text;
    try {
      text = Files.readString(file);
    } catch (CharacterCodingException e) {
      throw notUtf8(file);
    }
    if (text.indexOf('\0') >= 0) {
      throw notUtf8(file);
    }
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0)));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + " has a malformed escape; write a backslash as \\\\", e);
    }
    return properties;
  }

  private static IOException notUtf8(Path file) {
    return new IOException(file + " is not UTF-8 text; save it as UTF-8");
  }
}
