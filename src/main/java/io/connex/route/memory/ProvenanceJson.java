package io.connex.route.memory;

import static io.connex.vocabulary.JsonText.quote;

import io.connex.algebra.Variable;
import io.connex.algebra.provenance.Circuit;
import io.connex.algebra.provenance.Circuits;
import io.connex.algebra.provenance.Witnesses;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ObjectColumn;
import io.connex.source.ColumnTransfer;
import io.connex.sql.block.Provenance;
import io.connex.sql.block.Provenance.Fact;
import io.connex.sql.syntax.ProvenanceFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the provenance of one block's groups as JSON. */
final class ProvenanceJson {
  static final int MAX_WHY_ROWS = 10_000;
  static final int MAX_HOW_CHARACTERS = 1_000_000;

  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final int BYTES_PER_NUMBER = 24;

  /**
   * A character is held in a string, in a dictionary, and by the driver on its way there and back.
   */
  private static final int BYTES_PER_CHARACTER = 6;

  private static final Circuit.Notation POLYNOMIAL =
      new Circuit.Notation() {
        @Override
        public String sign(boolean isSum) {
          return ",";
        }

        @Override
        public String enclose(String operands, boolean isSum, boolean isFactor) {
          return "{" + quote(isSum ? "sum" : "product") + ":[" + operands + "]}";
        }
      };

  private final Provenance provenance;
  private final Map<Variable, List<String>> textsByRank = new HashMap<>();
  private long longestWitness;

  ProvenanceJson(Provenance provenance, long budget) {
    this.provenance = provenance;
    provenance.circuits().limitTo(budget / 2 / Circuits.BYTES_PER_GATE);
    for (Provenance.Table table : provenance.tables()) {
      longestWitness += table.name().length();
      table.keys().forEach(key -> longestWitness += key.name().length() + BYTES_PER_NUMBER);
    }
  }

  /** A fetched column as the engine must see it: the ids of texts say nothing of their order. */
  Column prepare(Variable name, Column fetched, ColumnTransfer transfer) {
    boolean isText =
        provenance.tables().stream()
            .flatMap(table -> table.keys().stream())
            .anyMatch(key -> key.column().equals(name) && key.form().isText());
    if (!isText) {
      return fetched;
    }
    ColumnTransfer.Texts texts = transfer.textsOf(fetched);
    // An outer join's row of NULLs has the column too, with nothing in it.
    if (!texts.byRank().isEmpty()) {
      textsByRank.put(name, texts.byRank());
      longestWitness += texts.byRank().stream().mapToInt(String::length).max().orElse(0);
    }
    return texts.ranks();
  }

  /** About the most that the witnesses of one group take. */
  long bytesPerRow() {
    return BYTES_PER_CHARACTER * longestWitness * provenance.results().size();
  }

  /** A column of the groups as it is, or if it holds provenance, as texts. */
  Column write(Variable name, Column column, Workspace workspace) {
    ProvenanceFunction function = provenance.results().get(name);
    if (function == null) {
      return column;
    }
    ObjectColumn values = ObjectColumn.of(column);
    @Nullable Object[] texts = new Object[values.size()];
    for (int row = 0; row < texts.length; row++) {
      Object value = values.value(row);
      if (value != null) {
        String text = write(function, value);
        workspace.checkpoint();
        workspace.reserve((long) BYTES_PER_CHARACTER * text.length());
        texts[row] = text;
      }
    }
    return new ObjectColumn(texts);
  }

  @SuppressWarnings("unchecked")
  private String write(ProvenanceFunction function, Object value) {
    return switch (function) {
      case CONNEX_WITNESS -> witness((List<Fact>) value);
      case CONNEX_WITNESS_MAX, CONNEX_WITNESS_MIN ->
          witness(((Witnesses.Weighted<Fact>) value).facts());
      case CONNEX_WHY -> why((Circuit<Fact>) value);
      case CONNEX_HOW ->
          ((Circuit<Fact>) value)
              .print(fact -> witness(List.of(fact)), POLYNOMIAL, MAX_HOW_CHARACTERS);
    };
  }

  private String witness(List<Fact> facts) {
    return facts.stream()
        .map(fact -> quote(provenance.tables().get(fact.table()).name()) + ":" + row(fact))
        .collect(Collectors.joining(",", "{", "}"));
  }

  private String why(Circuit<Fact> circuit) {
    List<StringJoiner> rows = new ArrayList<>();
    for (Provenance.Table table : provenance.tables()) {
      rows.add(new StringJoiner(",", quote(table.name()) + ":[", "]"));
    }
    circuit.facts(MAX_WHY_ROWS).stream().sorted().forEach(f -> rows.get(f.table()).add(row(f)));
    return rows.stream().map(StringJoiner::toString).collect(Collectors.joining(",", "{", "}"));
  }

  private String row(Fact fact) {
    List<@Nullable Number> values = fact.keys();
    if (values == null) {
      return "null";
    }
    List<Provenance.Key> keys = provenance.tables().get(fact.table()).keys();
    StringJoiner row = new StringJoiner(",", "{", "}");
    for (int key = 0; key < keys.size(); key++) {
      Number value = values.get(key);
      row.add(
          quote(keys.get(key).name())
              + ":"
              + (value == null ? "null" : value(keys.get(key), value)));
    }
    return row.toString();
  }

  /** JSON has no number for NaN or an infinity. */
  private String value(Provenance.Key key, Number value) {
    if (key.form() == Provenance.Form.TRUTH) {
      return String.valueOf(value.intValue() != 0);
    }
    String text =
        key.form().isText()
            ? Objects.requireNonNull(textsByRank.get(key.column())).get(value.intValue())
            : value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
    return key.form() != Provenance.Form.TEXT && NUMBER.matcher(text).matches()
        ? text
        : quote(text);
  }
}
