package io.connex.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Writes generated tables in the form of a {@link DataFolder}. */
public record DataFolderWriter(Path path) {
  /** Writes one table. A null is NULL, and any other value is its {@code toString}. */
  public void table(String name, List<String> columns, Stream<? extends List<?>> rows)
      throws IOException {
    Files.createDirectories(path);
    try (OutputStream file = Files.newOutputStream(path.resolve(name + Csv.SUFFIX));
        Writer out = new BufferedWriter(new OutputStreamWriter(new FastGzip(file), UTF_8))) {
      line(out, columns);
      for (Iterator<? extends List<?>> row = rows.iterator(); row.hasNext(); ) {
        line(out, row.next());
      }
    }
  }

  /** Completes the folder with its two scripts. */
  public DataFolder finish(String schema, String indexes) throws IOException {
    Files.writeString(path.resolve("schema.sql"), schema);
    Files.writeString(path.resolve("indexes.sql"), indexes);
    return new DataFolder(path);
  }

  private static void line(Writer out, List<?> values) throws IOException {
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      if (value instanceof String text) {
        out.write('"' + text.replace("\"", "\"\"") + '"');
      } else if (value != null) {
        out.write(value.toString());
      }
      out.write(i + 1 < values.size() ? ',' : '\n');
    }
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
