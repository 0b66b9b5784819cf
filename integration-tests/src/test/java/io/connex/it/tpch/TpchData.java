package io.connex.it.tpch;

import io.connex.it.support.DataFolder;
import io.connex.it.support.DataFolderWriter;
import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;

/** Generates the TPC-H tables, with their primary keys and an index on each foreign key. */
public final class TpchData {
  private static final int STANDARD_TEXT_POOL_BYTES = 300 << 20;

  // With fewer suppliers, the generator may give a part the same supplier twice.
  private static final double LEAST_SCALE_WITH_PARTSUPP_KEY = 0.025;

  private static final String FOREIGN_KEY_INDEXES =
      """
      CREATE INDEX ON nation (n_regionkey);
      CREATE INDEX ON supplier (s_nationkey);
      CREATE INDEX ON customer (c_nationkey);
      CREATE INDEX ON partsupp (ps_suppkey);
      CREATE INDEX ON orders (o_custkey);
      CREATE INDEX ON lineitem (l_partkey, l_suppkey);
      CREATE INDEX ON lineitem (l_suppkey);
      """;

  private final DataFolderWriter writer;
  private final StringBuilder schema = new StringBuilder();
  private final StringBuilder indexes = new StringBuilder();

  private TpchData(Path folder) {
    writer = new DataFolderWriter(folder);
  }

  /** Writes the tables at a scale factor, where 1 means six million line items. */
  public static DataFolder write(double scale, Path folder) throws IOException {
    Distributions words = Distributions.getDefaultDistributions();
    // Filling the standard pool of comment text takes seconds, which a small scale need not spend.
    double share = Math.max(0.01, Math.min(1, scale));
    TextPool text = new TextPool((int) (STANDARD_TEXT_POOL_BYTES * share), words);
    TpchData data = new TpchData(folder);
    data.add(TpchTable.REGION, new RegionGenerator(words, text), "r_regionkey");
    data.add(TpchTable.NATION, new NationGenerator(words, text), "n_nationkey");
    data.add(TpchTable.SUPPLIER, new SupplierGenerator(scale, 1, 1, words, text), "s_suppkey");
    data.add(TpchTable.CUSTOMER, new CustomerGenerator(scale, 1, 1, words, text), "c_custkey");
    data.add(TpchTable.PART, new PartGenerator(scale, 1, 1, words, text), "p_partkey");
    data.add(TpchTable.ORDERS, new OrderGenerator(scale, 1, 1, words, text), "o_orderkey");
    data.add(
        TpchTable.LINE_ITEM,
        new LineItemGenerator(scale, 1, 1, words, text),
        "l_orderkey, l_linenumber");
    data.add(TpchTable.PART_SUPPLIER, new PartSupplierGenerator(scale, 1, 1, text));
    data.indexes.append(
        scale >= LEAST_SCALE_WITH_PARTSUPP_KEY
            ? "ALTER TABLE partsupp ADD PRIMARY KEY (ps_partkey, ps_suppkey);\n"
            : "CREATE INDEX ON partsupp (ps_partkey, ps_suppkey);\n");
    return data.writer.finish(data.schema.toString(), data.indexes + FOREIGN_KEY_INDEXES);
  }

  private <E extends TpchEntity> void add(TpchTable<E> table, Iterable<E> rows, String key)
      throws IOException {
    add(table, rows);
    indexes.append("ALTER TABLE %s ADD PRIMARY KEY (%s);\n".formatted(table.getTableName(), key));
  }

  private <E extends TpchEntity> void add(TpchTable<E> table, Iterable<E> rows) throws IOException {
    List<TpchColumn<E>> columns = table.getColumns();
    List<String> definitions =
        columns.stream().map(c -> c.getColumnName() + " " + type(c) + " NOT NULL").toList();
    schema.append(
        "CREATE TABLE %s (%s);\n".formatted(table.getTableName(), String.join(", ", definitions)));
    writer.table(
        table.getTableName(),
        columns.stream().map(TpchColumn::getColumnName).toList(),
        StreamSupport.stream(rows.spliterator(), false).map(row -> values(columns, row)));
  }

  private static String type(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER, INTEGER -> "INTEGER";
      case DATE -> "DATE";
      case DOUBLE -> "NUMERIC(15, 2)";
      case VARCHAR -> "VARCHAR(" + column.getType().getPrecision().orElseThrow() + ")";
    };
  }

  private static <E extends TpchEntity> List<Object> values(List<TpchColumn<E>> columns, E row) {
    List<Object> values = new ArrayList<>();
    for (TpchColumn<E> column : columns) {
      values.add(
          switch (column.getType().getBase()) {
            case IDENTIFIER -> column.getIdentifier(row);
            case INTEGER -> column.getInteger(row);
            case DATE -> LocalDate.ofEpochDay(column.getDate(row));
            case DOUBLE -> BigDecimal.valueOf(Math.round(column.getDouble(row) * 100), 2);
            case VARCHAR -> column.getString(row);
          });
    }
    return values;
  }
}
