package io.connex.benchmark;

import io.connex.it.support.DataFolder;
import io.connex.it.support.Workload;
import io.connex.it.tpch.TpchData;
import io.connex.it.tpch.TpchQueries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The queries and the data folder of TPC-H at a scale. */
final class Tpch {
  private Tpch() {}

  static List<Workload.Entry> queries(double scale) {
    Workload workload = new Workload(folder(scale));
    return IntStream.rangeClosed(1, TpchQueries.COUNT)
        .mapToObj(number -> workload.entry("tpch", "q" + number, TpchQueries.text(number, scale)))
        .toList();
  }

  /** TPC-H takes long to generate, so a complete folder is used again. */
  static DataFolder data(double scale) throws IOException {
    boolean complete = Files.exists(folder(scale).resolve("indexes.sql"));
    return complete ? new DataFolder(folder(scale)) : TpchData.write(scale, folder(scale));
  }

  private static Path folder(double scale) {
    return Benchmark.FOLDER.resolve("tpch-" + scale);
  }
}
