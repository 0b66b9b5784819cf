package io.connex.benchmark;

import io.connex.it.support.Workload;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An answer as {@code getString} gives it.
 *
 * @param floating the columns, from 0, that hold floating-point numbers
 */
record Rows(List<List<@Nullable String>> cells, BitSet floating) implements Serializable {
  static Rows expectedOf(Workload.Entry query) throws IOException {
    return new Rows(query.expectedRows(), new BitSet());
  }

  static Rows load(Path file) throws IOException {
    try (ObjectInputStream in =
        new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return (Rows) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  void save(Path file) throws IOException {
    try (ObjectOutputStream out =
        new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeObject(this);
    }
  }

  static Rows read(ResultSet result) throws SQLException {
    int width = result.getMetaData().getColumnCount();
    BitSet floating = new BitSet();
    for (int i = 0; i < width; i++) {
      int type = result.getMetaData().getColumnType(i + 1);
      floating.set(i, type == Types.DOUBLE || type == Types.FLOAT || type == Types.REAL);
    }
    List<List<@Nullable String>> cells = new ArrayList<>();
    while (result.next()) {
      @Nullable String[] row = new String[width];
      for (int i = 0; i < width; i++) {
        row[i] = result.getString(i + 1);
      }
      cells.add(Arrays.asList(row));
    }
    return new Rows(cells, floating);
  }
}
