package io.connex.engine;

import io.connex.plan.VariableSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tuples of codes with an annotation for each measure: an atom's facts, or a bag's message. */
final class AnnotatedRelation {
  final int size;
  final VariableSet variables;

  /** For each measure; null stands for the unit of its product. */
  final @Nullable Annotation[] annotations;

  /** Whether no tuple occurs twice. */
  final boolean distinct;

  /** Gives each tuple's row, if the step that made them left it behind. */
  final @Nullable KeyIndex index;

  /** For each variable of the query; empty for those that are not this relation's. */
  private final int[][] codes;

  private final int[] distinctCodes;

  AnnotatedRelation(
      int size,
      VariableSet variables,
      int[][] codes,
      @Nullable Annotation[] annotations,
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
  static int[][] noCodes(int variableCount) {
    int[][] codes = new int[variableCount][];
    Arrays.fill(codes, new int[0]);
    return codes;
  }

  int[] codes(int variable) {
    return codes[variable];
  }

  int[][] codes(int[] some) {
    return Arrays.stream(some).mapToObj(variable -> codes[variable]).toArray(int[][]::new);
  }

  /** The same tuples, each annotated with the unit. */
  AnnotatedRelation unannotated() {
    return new AnnotatedRelation(
        size, variables, codes, new Annotation[annotations.length], distinct, index);
  }

  boolean isAnnotated() {
    return Arrays.stream(annotations).anyMatch(Objects::nonNull);
  }

  int distinctValues(int variable) {
    if (distinctCodes[variable] == 0) {
      BitSet seen = new BitSet();
      for (int code : codes[variable]) {
        seen.set(code);
      }
      distinctCodes[variable] = Math.max(1, seen.cardinality());
    }
    return distinctCodes[variable];
  }

  long bytes() {
    long annotationBytes =
        Arrays.stream(annotations)
            .flatMap(Stream::ofNullable)
            .flatMap(annotation -> Stream.of(annotation.low(), annotation.high()))
            .distinct()
            .mapToLong(Column::bytes)
            .sum();
    return 4L * size * variables.size() + annotationBytes + (index == null ? 0 : index.bytes());
  }
}
