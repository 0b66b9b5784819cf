package io.connex.it.generator;

import io.connex.it.generator.Schema.Values;
import io.connex.it.generator.Table.Column;
import io.connex.it.support.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Makes schemas. Every table has the join keys {@code k1} and {@code k2} and the values {@code v},
 * {@code d} and {@code s}; further types take turns, so that a few schemas cover them all. Every
 * other schema has keywords for names.
 */
public final class SchemaGenerator {
  private static final int FURTHER_TYPES = 3;
  private static final List<Values> TURNS =
      List.of(
          Values.COMMON,
          Values.ODD,
          Values.COMMON,
          Values.HUGE,
          Values.COMMON,
          Values.ODD,
          Values.COMMON);

  private final Vendor vendor;
  private final Dice dice;
  private final Values values;
  private final List<ColumnType> furtherTypes = new ArrayList<>();

  private SchemaGenerator(Vendor vendor, long number) {
    this.vendor = vendor;
    this.dice = new Dice(~number);
    this.values = TURNS.get(Math.floorMod(number, TURNS.size()));
    List<ColumnType> types = ColumnType.on(vendor);
    furtherTypes.add(types.get(Math.floorMod(number, types.size())));
    furtherTypes.addAll(dice.some(FURTHER_TYPES - 1, types));
    if (values == Values.HUGE) {
      // Beside huge numbers, floating-point sums lose every digit in one order and none in another.
      furtherTypes.replaceAll(type -> type.isFloating() ? ColumnType.BIGINT : type);
    }
  }

  public static Schema generate(Vendor vendor, long number, Vocabulary vocabulary) {
    SchemaGenerator generator = new SchemaGenerator(vendor, number);
    List<Table> tables = generator.tables();
    Names names = number % 2 == 0 ? Names.draw(tables, vocabulary, generator.dice) : Names.PLAIN;
    return new Schema(vendor, generator.values, tables, names);
  }

  private List<Table> tables() {
    List<Table> tables = new ArrayList<>();
    for (int i = dice.between(3, 4); i > 0; i--) {
      tables.add(
          table("t" + tables.size(), dice.chance(5) ? dice.between(1, 2) : dice.between(7, 12)));
    }
    tables.add(table("t" + tables.size(), 0));
    return tables;
  }

  private Table table(String name, int rowCount) {
    List<Column> columns = new ArrayList<>();
    boolean keyed = dice.chance(50);
    if (keyed) {
      columns.add(new Column("id", ColumnType.INTEGER, true));
    }
    columns.add(column("k1", ColumnType.INTEGER));
    columns.add(column("k2", ColumnType.INTEGER));
    columns.add(column("v", dice.chance(70) ? ColumnType.INTEGER : ColumnType.BIGINT));
    columns.add(column("d", ColumnType.DECIMAL));
    columns.add(column("s", ColumnType.VARCHAR));
    for (ColumnType type : furtherTypes.stream().distinct().toList()) {
      columns.add(column("x_" + type.name().toLowerCase(Locale.ROOT), type));
    }
    // Some plans are right only without negative factors, so both kinds of table must occur.
    boolean signed = dice.chance(65);
    List<List<String>> rows = new ArrayList<>();
    while (rows.size() < rowCount) {
      boolean duplicate = !keyed && !rows.isEmpty() && dice.chance(15);
      int id = rows.size() + 1;
      rows.add(
          duplicate ? dice.pick(rows) : columns.stream().map(c -> value(c, id, signed)).toList());
    }
    return new Table(name, columns, rows);
  }

  private Column column(String name, ColumnType type) {
    return new Column(name, type, dice.chance(20));
  }

  private String value(Column column, int id, boolean signed) {
    if (column.name().equals("id")) {
      return String.valueOf(id);
    }
    if (!column.notNull() && dice.chance(12)) {
      return "NULL";
    }
    if (column.name().startsWith("k")) {
      return dice.skewed(List.of("1", "2", "3", "4"));
    }
    List<String> rare =
        switch (values) {
          case COMMON -> List.of();
          case ODD -> Literals.odd(column.type(), vendor);
          case HUGE -> Literals.huge(column.type());
        };
    if (!rare.isEmpty() && dice.chance(column.name().equals("d") ? 6 : 30)) {
      return dice.pick(rare);
    }
    String common = dice.skewed(Literals.common(column.type()));
    return signed ? common : common.replaceFirst("^-", "");
  }
}
