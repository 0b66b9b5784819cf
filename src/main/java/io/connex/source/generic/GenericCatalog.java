package io.connex.source.generic;

import static io.connex.source.generic.DialectGuard.ask;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Functions;
import io.connex.dialect.Types;
import io.connex.source.ViewCalls;
import io.connex.vocabulary.CallSites;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A catalog that asks a dialect's {@link Types} and {@link Functions}. */
record GenericCatalog(Types types, Functions known, BindingProbe probe, WidenedTypes widened)
    implements Catalog {
  @Override
  public List<String> columnsOf(SqlText query) {
    return ask(() -> types.labelsOf(probe.print(query)));
  }

  @Override
  public List<ColumnType> typesOf(List<SqlText> expressions, SqlText from) {
    List<String> printed = expressions.stream().map(probe::print).toList();
    String clause = from.pieces().isEmpty() ? "" : " FROM " + probe.print(from);
    List<ColumnType> found = new ArrayList<>();
    for (ColumnType type : ask(() -> types.typesOf(printed, clause))) {
      boolean comparable = type.comparable() && type.kind() != Kind.OTHER;
      ColumnType checked =
          new ColumnType(type.kind(), type.name(), type.collation(), comparable, type.variant());
      found.add(widened.of(expressions.get(found.size()), from, checked));
    }
    return found;
  }

  @Override
  public List<String> primaryKeyOf(TableName table) {
    return ask(() -> types.primaryKeyOf(table.parts()));
  }

  @Override
  public List<String> nullableKeyOf(TableName table) {
    return types instanceof NullableKeys keys
        ? ask(() -> keys.nullableKeyOf(table.parts()))
        : List.of();
  }

  /** A view of that name in any schema counts, which at worst has a table computed once. */
  @Override
  public boolean isStored(TableName table) {
    return ask(() -> known.viewsNamed(Set.of(table.table()))).isEmpty();
  }

  @Override
  public Map<String, FunctionKind> functions(ReferencedNames mentions, CallSites sites) {
    return kindsOf(mentions.functions());
  }

  private Map<String, FunctionKind> kindsOf(Set<String> names) {
    Map<String, FunctionKind> kinds = new HashMap<>();
    for (String name : names) {
      kinds.put(
          name,
          switch (ask(() -> known.kindOf(name))) {
            case SCALAR -> FunctionKind.SCALAR;
            case AGGREGATE -> FunctionKind.AGGREGATE;
            case SET_RETURNING -> FunctionKind.SET_RETURNING;
            case UNSAFE -> FunctionKind.VOLATILE;
          });
    }
    kinds.values().removeIf(FunctionKind.SCALAR::equals);
    return kinds;
  }

  @Override
  public boolean anyVolatileView(ReferencedNames mentions) {
    Set<String> called =
        ViewCalls.of(mentions.bareTables(), views -> ask(() -> known.viewsNamed(views)));
    return kindsOf(called).containsValue(FunctionKind.VOLATILE);
  }
}
