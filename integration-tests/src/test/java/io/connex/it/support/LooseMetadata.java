package io.connex.it.support;

import io.connex.it.support.Answer.Column;
import io.connex.it.support.Gaps.Rule;
import java.sql.Types;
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

  /** The columns of an answer, without what is left open. */
  List<Column> settledColumns(Answer answer, boolean equalValuesMayDiffer) {
    boolean firstRowIsOpen =
        !firstRowTypes.isEmpty() && (answer.rows().size() > 1 || equalValuesMayDiffer);
    return answer.columns().stream()
        .map(column -> sizes ? unsized(column) : column)
        .map(column -> firstRowIsOpen ? untyped(column) : column)
        .toList();
  }

  /** A decimal keeps its scale. TEXT, MEDIUMTEXT and their like are sizes of one type. */
  private static Column unsized(Column column) {
    if (column.typeName().endsWith("TEXT")) {
      return new Column(column.label(), "TEXT", 0, 0, 0);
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
