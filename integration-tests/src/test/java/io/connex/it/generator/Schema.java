package io.connex.it.generator;

import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A few small tables, each with a view of itself. */
public record Schema(Vendor vendor, Values values, List<Table> tables) {
  /** Which values the rows hold beside the common ones. */
  public enum Values {
    COMMON,
    ODD,
    HUGE
  }

  /** What a database needs once, before any schema. */
  public static List<String> prelude(Vendor vendor) {
    return vendor.gaps().all(Rule.PRELUDE);
  }

  public List<String> createStatements() {
    List<String> statements = new ArrayList<>();
    for (Table table : tables) {
      statements.addAll(table.statements(vendor));
      statements.add("CREATE VIEW " + table.viewName() + " AS SELECT * FROM " + table.name());
    }
    return statements.stream().map(vendor.gaps()::spell).toList();
  }

  public List<String> dropStatements() {
    return tables.stream()
        .flatMap(table -> Stream.of("DROP VIEW " + table.viewName(), "DROP TABLE " + table.name()))
        .toList();
  }

  /** Only the tables that a query names. */
  public Schema usedBy(String sql) {
    return new Schema(vendor, values, tables.stream().filter(t -> sql.contains(t.name())).toList());
  }

  public Schema with(int index, Table replacement) {
    List<Table> changed = new ArrayList<>(tables);
    changed.set(index, replacement);
    return new Schema(vendor, values, changed);
  }
}
