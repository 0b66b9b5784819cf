package io.connex.engine.join;

import io.connex.engine.index.KeyIndex;
import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.IntColumn;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tuples of codes with an annotation for each measure: an atom's facts, or a bag's message. */
public final class AnnotatedRelation {
  public final int size;
  public final VariableSet variables;

  /** For each measure; null stands for the unit of its product. */
  public final @Nullable AnnotationColumns[] annotations;

  /** Whether no tuple occurs twice. */
  public final boolean distinct;

  /** Gives each tuple's row, if the step that made them left it behind. */
  public final @Nullable KeyIndex index;

  /** For each variable of the query; empty for those that are not this relation's. */
  private final int[][] codes;

  private final int[] distinctCodes;

  /** Where the codes came from, if these are the facts of a fetched table. */
  private @Nullable Origin origin;

  /**
   * For each variable whose codes follow from a column's values alone, that column and that rule.
   */
  record Origin(IndexStore store, Map<Integer, IndexStore.Key> columns) {}

  public AnnotatedRelation(
      int size,
      VariableSet variables,
      int[][] codes,
      @Nullable AnnotationColumns[] annotations,
      boolean distinct,
      @Nullable KeyIndex index) {
    this.size = size;
    this.variables = variables;
    this.codes = codes;
    this.annotations = annotations;
    this.distinct = distinct;
    this.index = index;
    this.distinctCodes = new int[codes.length];
  }

  /** Room for the codes of a query's variables. */
  public static int[][] noCodes(int variableCount) {
    int[][] codes = new int[variableCount][];
    Arrays.fill(codes, new int[0]);
    return codes;
  }

  public int[] codes(int variable) {
    return codes[variable];
  }

  public int[][] codes(int[] some) {
    return TupleBatch.select(codes, some);
  }

  public static VariableSet variablesOf(List<AnnotatedRelation> relations) {
    return VariableSet.unionOf(relations.stream().map(relation -> relation.variables).toList());
  }

  /** The tuples of several results of one projection. */
  public static AnnotatedRelation concatenate(
      List<AnnotatedRelation> parts, boolean distinct, Workspace workspace) {
    AnnotatedRelation first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    int[][] codes = noCodes(first.codes.length);
    for (int variable : first.variables.toArray()) {
      List<Column> pieces =
          parts.stream().<Column>map(p -> new IntColumn(p.codes[variable])).toList();
      codes[variable] = ((IntColumn) ColumnBuilder.concatenate(pieces, workspace)).values;
    }
    Map<List<Column>, Column> joined = new HashMap<>();
    @Nullable AnnotationColumns[] annotations = new AnnotationColumns[first.annotations.length];
    for (int measure = 0; measure < annotations.length; measure++) {
      List<Column> lows = new ArrayList<>();
      List<Column> highs = new ArrayList<>();
      for (AnnotatedRelation part : parts) {
        AnnotationColumns annotation = part.annotations[measure];
        if (annotation != null) {
          lows.add(annotation.low());
          highs.add(annotation.high());
        }
      }
      if (!lows.isEmpty()) {
        Function<List<Column>, Column> join =
            pieces -> ColumnBuilder.concatenate(pieces, workspace);
        annotations[measure] =
            new AnnotationColumns(
                joined.computeIfAbsent(lows, join), joined.computeIfAbsent(highs, join));
      }
    }
    int size = parts.stream().mapToInt(part -> part.size).reduce(0, Math::addExact);
    return new AnnotatedRelation(size, first.variables, codes, annotations, distinct, null);
  }

  AnnotatedRelation withOrigin(Origin source) {
    AnnotatedRelation same = copy(annotations, distinct, index);
    same.origin = source;
    return same;
  }

  AnnotatedRelation withAnnotations(@Nullable AnnotationColumns[] others) {
    return copy(others, distinct, index);
  }

  /** The same tuples, each annotated with the unit. */
  public AnnotatedRelation unannotated() {
    return withAnnotations(new AnnotationColumns[annotations.length]);
  }

  /** The same tuples, now known not to repeat. */
  AnnotatedRelation asDistinct() {
    return copy(annotations, true, index);
  }

  /** An index that gives each tuple's row. No tuple may occur twice. */
  public KeyIndex indexed(Encoding encoding, Workspace workspace) {
    if (index != null) {
      return index;
    }
    int[] keys = variables.toArray();
    KeyIndex built = encoding.newIndex(keys, size, workspace);
    built.insertAll(codes(keys), size, workspace);
    return built;
  }

  public AnnotatedRelation withIndex(KeyIndex built) {
    return copy(annotations, distinct, built);
  }

  private AnnotatedRelation copy(
      @Nullable AnnotationColumns[] newAnnotations,
      boolean isDistinct,
      @Nullable KeyIndex newIndex) {
    AnnotatedRelation same =
        new AnnotatedRelation(size, variables, codes, newAnnotations, isDistinct, newIndex);
    System.arraycopy(distinctCodes, 0, same.distinctCodes, 0, distinctCodes.length);
    same.origin = origin;
    return same;
  }

  /** The first {@code count} of these rows, none of them twice. */
  public AnnotatedRelation gather(int[] rows, int count, Workspace workspace) {
    workspace.reserve(count * (4L * variables.size() + 8L * annotations.length));
    int[][] picked = noCodes(codes.length);
    variables.stream().forEach(v -> picked[v] = IntArrays.gather(codes[v], rows, count));
    @Nullable AnnotationColumns[] kept = annotations.clone();
    for (int measure = 0; measure < kept.length; measure++) {
      AnnotationColumns annotation = kept[measure];
      kept[measure] = annotation == null ? null : annotation.gather(rows, count);
    }
    return new AnnotatedRelation(count, variables, picked, kept, distinct, null);
  }

  /** Builds something from the codes of some variables, or finds it kept with their columns. */
  <T> T index(
      String what, int[] some, Class<T> type, Supplier<T> builder, ToLongFunction<T> bytes) {
    List<Object> columns = new ArrayList<>();
    List<Object> recipe = new ArrayList<>(List.of(what));
    for (int variable : some) {
      IndexStore.Key key = origin == null ? null : origin.columns().get(variable);
      if (key == null) {
        return builder.get();
      }
      columns.addAll(key.columns());
      recipe.add(key.recipe());
    }
    return origin == null
        ? builder.get()
        : origin.store().get(new IndexStore.Key(columns, recipe), type, builder, bytes);
  }

  public boolean isAnnotated() {
    return Arrays.stream(annotations).anyMatch(Objects::nonNull);
  }

  public int distinctValues(int variable) {
    if (distinctCodes[variable] == 0) {
      distinctCodes[variable] =
          index(
              "distinct",
              new int[] {variable},
              Integer.class,
              () -> count(codes[variable]),
              n -> 64);
    }
    return distinctCodes[variable];
  }

  public long bytes() {
    long annotationBytes =
        Arrays.stream(annotations)
            .flatMap(Stream::ofNullable)
            .flatMap(annotation -> Stream.of(annotation.low(), annotation.high()))
            .distinct()
            .mapToLong(Column::bytes)
            .sum();
    return 4L * size * variables.size() + annotationBytes + (index == null ? 0 : index.bytes());
  }

  private static int count(int[] some) {
    int highest = 0;
    for (int code : some) {
      highest = Math.max(highest, code);
    }
    long[] seen = new long[highest / 64 + 1];
    for (int code : some) {
      seen[code >>> 6] |= 1L << code;
    }
    return Math.max(1, Arrays.stream(seen).mapToInt(Long::bitCount).sum());
  }
}
