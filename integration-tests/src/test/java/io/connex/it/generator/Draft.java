package io.connex.it.generator;

import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Query;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The state of one query while it is being written. */
final class Draft {
  private static final Pattern PARAMETER_MARK = Pattern.compile("\\?(\\d+)");

  final Dice dice;
  final Schema schema;

  private final long seed;
  private final boolean basicOnly;
  private final boolean prepared;
  private final Set<Construct> constructs = EnumSet.noneOf(Construct.class);
  private final Set<ColumnType> keyTypes = EnumSet.noneOf(ColumnType.class);
  private final Set<ColumnType> valueTypes = EnumSet.noneOf(ColumnType.class);
  private final List<Object> parameters = new ArrayList<>();
  private final List<String> commonTables = new ArrayList<>();
  private int aliases;

  Draft(Schema schema, long seed) {
    this.seed = seed;
    this.schema = schema;
    this.dice = new Dice(seed);
    this.basicOnly = schema.values() != Schema.Values.ODD && dice.chance(45);
    this.prepared = dice.chance(20);
    switch (schema.values()) {
      case ODD -> use(Construct.ODD_VALUES);
      case HUGE -> use(Construct.HUGE_VALUES);
      case COMMON -> {}
    }
  }

  boolean databaseHas(Trait trait) {
    return schema.vendor().gaps().words(Rule.TRAITS).stream()
        .map(Trait::valueOf)
        .toList()
        .contains(trait);
  }

  boolean hasHugeValues() {
    return schema.values() == Schema.Values.HUGE;
  }

  boolean allows(Construct construct) {
    return construct.existsOn(schema.vendor()) && (construct.isBasic() || !basicOnly);
  }

  /** Decides whether to write a construct. After true, the caller must write it. */
  boolean tries(Construct construct, int percent) {
    boolean chosen = allows(construct) && dice.chance(percent);
    if (chosen) {
      use(construct);
    }
    return chosen;
  }

  void use(Construct construct) {
    constructs.add(construct);
  }

  /** Notes arithmetic, which on huge values can fail in a row that the join drops. */
  void useArithmetic() {
    if (hasHugeValues()) {
      use(Construct.MAY_OVERFLOW);
    }
  }

  /** The columns of a source that this query may use for a purpose. */
  List<Term> columns(Source source, Predicate<Term> fits) {
    return source.columns().stream()
        .filter(c -> c.type().isBasic() || !basicOnly)
        .filter(fits)
        .toList();
  }

  /** A fitting column, by preference one with the role. */
  Optional<Term> column(Source source, Term.Role role, Predicate<Term> fits) {
    List<Term> all = columns(source, fits);
    List<Term> preferred = all.stream().filter(column -> column.role() == role).toList();
    List<Term> choices = !preferred.isEmpty() && dice.chance(70) ? preferred : all;
    return choices.isEmpty() ? Optional.empty() : Optional.of(read(dice.pick(choices)));
  }

  /** Notes the type of a term that the query mentions. */
  Term read(Term term) {
    if (term.type() == ColumnType.CASELESS_TEXT) {
      use(Construct.CASELESS_TEXT);
    } else if (!term.type().isBasic()) {
      use(Construct.UNCOMMON_TYPE);
    }
    return term;
  }

  Term asKey(Term term) {
    keyTypes.add(term.type());
    return read(term);
  }

  Term asValue(Term term) {
    valueTypes.add(term.type());
    return read(term);
  }

  String literal(ColumnType type) {
    return dice.skewed(Literals.common(type));
  }

  /** A literal, or in a prepared query perhaps a parameter. */
  String constant(ColumnType type) {
    String literal = literal(type);
    Optional<Object> value = Literals.asParameter(type, literal);
    if (prepared && value.isPresent() && tries(Construct.PARAMETER, 70)) {
      // Clauses are not written in the order in which they appear, so marks carry a number.
      parameters.add(value.get());
      return "?" + (parameters.size() - 1);
    }
    return literal;
  }

  String newAlias() {
    return "a" + ++aliases;
  }

  int sourceCount() {
    return aliases;
  }

  /** Adds a query to the WITH clause, and returns its name. */
  String commonTable(Select select) {
    String name = "w" + (commonTables.size() + 1);
    commonTables.add(name + " AS (" + select.sql() + ")");
    return name;
  }

  GeneratedQuery finish(Select select) {
    String with = commonTables.isEmpty() ? "" : "WITH " + String.join(", ", commonTables) + " ";
    List<Object> bound = new ArrayList<>();
    String spelled = schema.vendor().gaps().spell(with + select.sql());
    String sql =
        PARAMETER_MARK
            .matcher(Renaming.apply(this, spelled, constructs.contains(Construct.GROUP_BY_ALIAS)))
            .replaceAll(
                mark -> {
                  bound.add(parameters.get(Integer.parseInt(mark.group(1))));
                  return "?";
                });
    Query query = new Query(sql, bound, select.tolerances()).on(schema.vendor());
    return new GeneratedQuery(seed, query, constructs, keyTypes, valueTypes);
  }
}
