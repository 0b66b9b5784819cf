package io.connex.it.support;

import io.connex.it.support.Answer.Column;
import io.connex.it.support.Gaps.Rule;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;

/**
 * What a database leaves open in the description of a result.
 *
 * @param sizes whether the sizes that it gives its columns depend on its plan
 * @param firstRowTypes the names of the types that it takes from whichever row comes first
 */
public record LooseMetadata(boolean sizes, List<String> firstRowTypes) {
  static final LooseMetadata NONE = new LooseMetadata(false, List.of());

  static LooseMetadata of(Gaps gaps, String sql) {
    return new LooseMetadata(gaps.says(Rule.LOOSE_SIZES, sql), gaps.words(Rule.FIRST_ROW_TYPES));
  }

  /** The columns of an answer, without what is left open. A LIMIT may keep any of tied rows. */
  List<Column> settledColumns(Answer answer, Query query) {
    boolean firstRowIsOpen =
        answer.rows().size() > 1 || new RowOrder(query.sql()).withoutLimit().isPresent();
    List<Column> settled = new ArrayList<>();
    for (Column given : answer.columns()) {
      Column column = sizes ? unsized(given) : given;
      boolean firstValueIsOpen =
          firstRowIsOpen || query.tolerances().of(settled.size()).contains(Tolerance.EQUAL_VALUES);
      settled.add(firstValueIsOpen && !firstRowTypes.isEmpty() ? untyped(column) : column);
    }
    return settled;
  }

  /** A decimal keeps its scale. TEXT, MEDIUMTEXT and their like are sizes of one type. */
  private static Column unsized(Column column) {
    if (column.typeName().endsWith("TEXT")) {
      return new Column(column.label(), "TEXT", 0, 0, 0);
    }
    if (column.typeName().equals("CHAR")) {
      return new Column(column.label(), "VARCHAR", Types.VARCHAR, 0, 0);
    }
    int scale = column.jdbcType() == Types.DECIMAL ? column.scale() : 0;
    return new Column(column.label(), column.typeName(), column.jdbcType(), 0, scale);
  }

  /** The JDBC type follows the row even where the column has a declared type. */
  private Column untyped(Column column) {
    String typeName = firstRowTypes.contains(column.typeName()) ? "" : column.typeName();
    return new Column(column.label(), typeName, 0, column.precision(), column.scale());
  }
}
