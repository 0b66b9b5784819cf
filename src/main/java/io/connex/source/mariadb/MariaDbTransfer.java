package io.connex.source.mariadb;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import io.connex.dialect.Probe;
import io.connex.dialect.Transfer;
import io.connex.vocabulary.JsonText;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams rows out, and sends groups back as one JSON text, which JSON_TABLE gives their types. */
final class MariaDbTransfer extends Transfer {
  private final Server server;

  MariaDbTransfer(Probe database, Formulas formulas, Server server) {
    super(database, formulas);
    this.server = server;
  }

  /** MySQL's driver streams under this size alone, and MariaDB's rejects it. */
  @Override
  public int fetchSize() {
    return server.mySqlDriver() ? Integer.MIN_VALUE : super.fetchSize();
  }

  /** The server prints a FLOAT with six digits, and the drivers print dates in their own ways. */
  @Override
  public String selected(String expression, ColumnType type) {
    if (type.kind() == Kind.FLOAT) {
      return "CAST(" + expression + " AS DOUBLE)";
    }
    boolean printed = type.kind() == Kind.PRINTED && !type.equals(Collation.KEY);
    return printed ? "CAST(" + expression + " AS CHAR)" : expression;
  }

  @Override
  public @Nullable Object read(ResultSet row, int column, ColumnType type) throws SQLException {
    if (!type.equals(Collation.KEY)) {
      return super.read(row, column, type);
    }
    byte[] key = row.getBytes(column);
    return key == null ? null : new String(key, StandardCharsets.ISO_8859_1);
  }

  @Override
  public String table(List<Column> columns) {
    List<String> declarations = new ArrayList<>();
    List<String> selected = new ArrayList<>();
    for (Column column : columns) {
      ColumnType type = new ColumnCapacity(column.type(), server).typeFor(column.values());
      String name = "c" + selected.size();
      boolean uuid = column.type().name().equals("UUID");
      declarations.add(
          "%s %s PATH '$[%d]'".formatted(name, uuid ? "CHAR(36)" : declare(type), selected.size()));
      selected.add(uuid ? "CAST(" + name + " AS UUID) AS " + name : name);
    }
    return "SELECT %s FROM JSON_TABLE(%s, '$[*]' COLUMNS (%s)) cx_rows"
        .formatted(
            String.join(", ", selected),
            database.bind(json(columns)),
            String.join(", ", declarations));
  }

  /** One value in a type that no cast gives. */
  static String typed(String value, ColumnType type) {
    return "(SELECT v FROM JSON_TABLE(JSON_ARRAY(%s), '$[*]' COLUMNS (v %s PATH '$')) cx_typed)"
        .formatted(value, declare(type));
  }

  /** A type as a column of JSON_TABLE has it. */
  private static String declare(ColumnType type) {
    return type.kind() == Kind.TEXT
        ? "%s CHARACTER SET %s COLLATE %s"
            .formatted(
                type.name().replace(DeclaredType.ENUM, "CHAR"),
                new Collation(type.collation()).charset(),
                type.collation())
        : type.name();
  }

  private static String json(List<Column> columns) {
    StringBuilder json = new StringBuilder("[");
    for (int row = 0; row < columns.get(0).values().size(); row++) {
      json.append(row == 0 ? "" : ",");
      char before = '[';
      for (Column column : columns) {
        append(column.values().get(row), json.append(before));
        before = ',';
      }
      json.append(']');
    }
    return json.append(']').toString();
  }

  /** A decimal goes as a string, since MySQL would read a JSON number as floating point. */
  private static void append(@Nullable Object value, StringBuilder json) {
    if (value instanceof String text) {
      json.append(JsonText.quote(text));
    } else if (value instanceof BigDecimal exact) {
      json.append('"').append(exact.toPlainString()).append('"');
    } else {
      json.append(value instanceof Boolean truth ? (truth ? "1" : "0") : value);
    }
  }
}
