package io.connex.sql.translate.finish;

import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.Source;
import io.connex.sql.block.Provenance;
import io.connex.sql.syntax.StandIns;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.translate.scalar.ColumnUse;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the columns by which provenance names the rows of each source, and has them fetched. */
final class RowNames {
  private final TranslationContext context;
  private final Binder binder;
  private final List<Expr> read;

  /** Takes all expressions of the block. */
  RowNames(TranslationContext context, List<Expr> read) {
    this.context = context;
    this.binder = context.binder;
    this.read = read;
  }

  /** Subqueries may bring one alias twice; the second then gets a number. */
  List<Provenance.Table> of(List<Integer> sources) {
    Set<String> aliases = new HashSet<>();
    sources.forEach(id -> aliases.add(binder.sources().get(id).alias()));
    Set<String> taken = new HashSet<>();
    List<Provenance.Table> tables = new ArrayList<>();
    for (int id : sources) {
      String alias = binder.sources().get(id).alias();
      String name = taken.add(alias) ? alias : numbered(alias, aliases);
      Set<String> labels = new HashSet<>();
      List<Provenance.Key> keys = new ArrayList<>();
      for (int column : columnsOf(id)) {
        String label = binder.sources().get(id).columns().get(column);
        keys.add(fetch(labels.add(label) ? label : numbered(label, labels), id, column));
      }
      tables.add(new Provenance.Table(name, keys));
    }
    return tables;
  }

  private static String numbered(String name, Set<String> taken) {
    int number = 2;
    while (!taken.add(name + "_" + number)) {
      number++;
    }
    return name + "_" + number;
  }

  private List<Integer> columnsOf(int id) {
    Source source = binder.sources().get(id);
    List<Integer> all = IntStream.range(0, source.columns().size()).boxed().toList();
    List<Expr.Field> primaryKey = binder.sources().primaryKeyOf(id);
    if (!primaryKey.isEmpty()) {
      return primaryKey.stream().map(Expr.Field::column).sorted().toList();
    }
    if (source.item() instanceof FromItem.Derived derived
        && derived.query().onlyBlock().filter(Block::aggregates).isPresent()) {
      return derived.query().onlyBlock().flatMap(binder::tryBind).flatMap(this::keysOf).orElse(all);
    }
    return all.stream()
        .filter(at -> read.stream().anyMatch(expr -> expr.contains(new Expr.Field(id, at)::equals)))
        .toList();
  }

  /** The outputs that tell the groups of an inner block apart, if it shows all of its keys. */
  private Optional<List<Integer>> keysOf(BoundBlock block) {
    List<Expr> outputs = block.outputs().stream().map(BoundBlock.Output::expression).toList();
    if (block.groupingSets().size() != 1 || !outputs.containsAll(block.groupingSets().get(0))) {
      return Optional.empty();
    }
    return Optional.of(
        block.groupingSets().get(0).stream().map(outputs::indexOf).sorted().toList());
  }

  /** Any type has a text, so no key is beyond naming. */
  private Provenance.Key fetch(String name, int source, int position) {
    Expr field = new Expr.Field(source, position);
    ColumnType type = binder.sources().typeOf(field);
    Provenance.Form form =
        switch (type.kind()) {
          case INTEGER, DECIMAL -> Provenance.Form.NUMBER;
          case BOOLEAN -> Provenance.Form.TRUTH;
          case FLOAT -> Provenance.Form.NUMERAL;
          default -> Provenance.Form.TEXT;
        };
    Expr value =
        form.isText() && !SqlTypes.isPlainText(type)
            ? StandIns.asText(field, binder.syntax())
            : field;
    Variable column =
        context.variables.ownColumn(
            source, value, binder.sources().typeOf(value), ColumnUse.OPERAND);
    return new Provenance.Key(name, column, form);
  }
}
