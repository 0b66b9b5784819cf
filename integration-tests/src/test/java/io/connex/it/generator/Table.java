package io.connex.it.generator;

import io.connex.it.support.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A table with its rows, each value a SQL literal. A column named {@code id} is the primary key.
 */
public record Table(String name, List<Column> columns, List<List<String>> rows) {
  /** The array that a table with a key has besides its columns, where it can be carried. */
  static final String CARRIED = "carried";

  /** A column, by the name that the generator knows it by in all tables. */
  public record Column(String name, ColumnType type, boolean notNull) {
    private String declaration(Vendor vendor) {
      String constraint = name.equals("id") ? " PRIMARY KEY" : notNull ? " NOT NULL" : "";
      return type.declaration(vendor) + constraint;
    }
  }

  String viewName() {
    return name + "_view";
  }

  List<String> statements(Vendor vendor, Names names) {
    String table = names.declared(names.ofTable(name));
    List<String> statements = new ArrayList<>();
    statements.add(
        columns.stream()
            .map(c -> names.declared(names.ofColumn(name, c.name())) + " " + c.declaration(vendor))
            .collect(Collectors.joining(", ", "CREATE TABLE " + table + " (", ")")));
    // H2 would convert each column of a multi-row VALUES to one common type first.
    for (List<String> row : rows) {
      statements.add("INSERT INTO " + table + " VALUES (" + String.join(", ", row) + ")");
    }
    if (Construct.CARRIED_COLUMN.existsOn(vendor) && columns.get(0).name().equals("id")) {
      String id = names.declared(names.ofColumn(name, "id"));
      statements.add("ALTER TABLE " + table + " ADD COLUMN " + CARRIED + " INTEGER ARRAY");
      statements.add(
          "UPDATE %s SET %s = ARRAY[MOD(%3$s, 3), NULLIF(MOD(%3$s, 2), 0)] WHERE %3$s <> 2"
              .formatted(table, CARRIED, id));
    }
    return statements;
  }

  public Table withoutRow(int index) {
    return new Table(name, columns, without(rows, index));
  }

  public Table withoutColumn(int index) {
    return new Table(
        name, without(columns, index), rows.stream().map(row -> without(row, index)).toList());
  }

  private static <T> List<T> without(List<T> items, int index) {
    List<T> rest = new ArrayList<>(items);
    rest.remove(index);
    return rest;
  }
}
