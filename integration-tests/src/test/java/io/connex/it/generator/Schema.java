package io.connex.it.generator;

import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A few small tables, each with a view of itself. */
public record Schema(Vendor vendor, Values values, List<Table> tables, Names names) {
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
      statements.addAll(table.statements(vendor, names));
      statements.add(
          "CREATE VIEW "
              + declared(table.viewName())
              + " AS SELECT * FROM "
              + declared(table.name()));
    }
    return statements.stream().map(vendor.gaps()::spell).toList();
  }

  public List<String> dropStatements() {
    return tables.stream()
        .flatMap(
            table ->
                Stream.of(
                    "DROP VIEW " + declared(table.viewName()),
                    "DROP TABLE " + declared(table.name())))
        .map(vendor.gaps()::spell)
        .toList();
  }

  private String declared(String table) {
    return names.declared(names.ofTable(table));
  }

  Table table(String name) {
    return tables.stream().filter(table -> table.name().equals(name)).findFirst().orElseThrow();
  }

  /** Only the tables that a query names. */
  public Schema usedBy(String sql) {
    List<Table> used =
        tables.stream()
            .filter(
                t ->
                    sql.contains(names.ofTable(t.name()))
                        || sql.contains(names.ofTable(t.viewName())))
            .toList();
    return new Schema(vendor, values, used, names);
  }

  public Schema with(int index, Table replacement) {
    List<Table> changed = new ArrayList<>(tables);
    changed.set(index, replacement);
    return new Schema(vendor, values, changed, names);
  }
}
