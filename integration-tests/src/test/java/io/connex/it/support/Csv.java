package io.connex.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Reads gzipped CSV in which an empty, unquoted cell is NULL. */
final class Csv {
  static final String SUFFIX = ".csv.gz";

  private Csv() {}

  static InputStream open(Path file) throws IOException {
    return new GZIPInputStream(Files.newInputStream(file), 1 << 16);
  }

  static List<List<String>> read(Path file) throws IOException {
    try (InputStream in = open(file)) {
      String text = new String(in.readAllBytes(), UTF_8);
      return parse(text.isEmpty() || text.endsWith("\n") ? text : text + "\n");
    }
  }

  private static List<List<String>> parse(String text) {
    List<List<String>> rows = new ArrayList<>();
    List<String> row = new ArrayList<>();
    boolean inQuotes = false;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        inQuotes = !inQuotes;
      } else if (!inQuotes && (c == ',' || c == '\n')) {
        int end = i > start && text.charAt(i - 1) == '\r' ? i - 1 : i;
        row.add(cell(text.substring(start, end)));
        start = i + 1;
        if (c == '\n') {
          rows.add(row);
          row = new ArrayList<>();
        }
      }
    }
    return rows;
  }

  private static String cell(String raw) {
    if (raw.startsWith("\"")) {
      return raw.substring(1, raw.length() - 1).replace("\"\"", "\"");
    }
    return raw.isEmpty() ? null : raw;
  }
}
