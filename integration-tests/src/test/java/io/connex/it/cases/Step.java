package io.connex.it.cases;

import io.connex.it.support.Gaps;
import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import io.connex.it.support.Tolerance;
import io.connex.it.support.Tolerances;
import io.connex.it.support.Vendor;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One entry of a case file.
 *
 * @param portable false if it was written for some databases alone, and so in their words
 * @param title where it stands, and what it is about
 * @param options its {@code @name value} lines
 */
record Step(
    Kind kind,
    Set<Vendor> vendors,
    boolean portable,
    String title,
    String sql,
    List<Option> options) {
  /** What to do with the SQL, and what to expect. */
  enum Kind {
    SETUP,
    SESSION,
    /** Takes each forced route, pushdown included. */
    MEMORY("param", "rows", "equal-values", "rounded", "width"),
    DECLINED("param", "rows", "equal-values", "rounded", "reason"),

    NATIVE("param", "rows", "equal-values", "rounded"),
    ERROR("param");

    private final List<String> options;

    Kind(String... options) {
      this.options = List.of(options);
    }

    boolean takes(String option) {
      return options.contains(option);
    }
  }

  /** A further expectation or input. */
  record Option(String name, String value) {}

  String[] statements(Gaps gaps) {
    return portable ? gaps.spellScript(sql) : Sql.split(sql);
  }

  boolean changesState() {
    return kind == Kind.SETUP || kind == Kind.SESSION;
  }

  /** What the patterns of a gaps file are looked for in: file, title and SQL. */
  String subject() {
    return title.replaceFirst(":\\d+", ":") + "\n" + sql;
  }

  /** This query as a database with these gaps spells it, and what to expect of it there. */
  Step under(Gaps gaps, String route) {
    Predicate<Rule> declared = rule -> gaps.says(rule, route, subject());
    Kind expected = kind;
    Optional<String> reason = gaps.outcome(Rule.DECLINES, route, subject());
    if (kind == Kind.ERROR ? !declared.test(Rule.ACCEPTS) : declared.test(Rule.REJECTS)) {
      expected = Kind.ERROR;
    } else if (reason.isPresent()) {
      expected = Kind.DECLINED;
    } else if (declared.test(Rule.ACCEPTS)) {
      expected = Kind.MEMORY;
    }
    List<Option> kept = new ArrayList<>(options);
    reason
        .filter(text -> !text.isEmpty())
        .ifPresent(text -> kept.add(0, new Option("reason", text)));
    kept.removeIf(option -> option.name().equals("rows") && declared.test(Rule.OTHER_ROWS));
    gaps.outcome(Rule.EQUAL_VALUES, route, subject())
        .ifPresent(columns -> kept.add(new Option("equal-values", columns)));
    return new Step(expected, vendors, portable, title, portable ? gaps.spell(sql) : sql, kept);
  }

  Optional<String> option(String name) {
    return options.stream().filter(o -> o.name().equals(name)).map(Option::value).findFirst();
  }

  Query query() {
    List<Object> parameters = new ArrayList<>();
    Tolerances tolerances = Tolerances.ofSumsIn(sql);
    for (Option option : options) {
      switch (option.name()) {
        case "param" -> parameters.add(parameter(option.value()));
        case "equal-values" -> tolerances = widen(tolerances, option, Tolerance.EQUAL_VALUES);
        case "rounded" -> tolerances = widen(tolerances, option, Tolerance.ROUNDING);
        default -> {}
      }
    }
    return new Query(sql, parameters, tolerances);
  }

  private Tolerances widen(Tolerances given, Option columns, Tolerance tolerance) {
    if (!columns.value().matches("[1-9]\\d*( [1-9]\\d*)*")) {
      throw new IllegalArgumentException(title + ": " + columns.name() + " needs column numbers");
    }
    Tolerances wider = given;
    for (String column : columns.value().split(" ")) {
      wider = wider.with(Integer.parseInt(column) - 1, tolerance);
    }
    return wider;
  }

  private static Object parameter(String typeAndValue) {
    String[] parts = typeAndValue.split(" ", 2);
    return switch (parts[0]) {
      case "null" -> null;
      case "int" -> Integer.valueOf(parts[1]);
      case "decimal" -> new BigDecimal(parts[1]);
      case "date" -> LocalDate.parse(parts[1]);
      case "text" -> parts[1];
      default -> throw new IllegalArgumentException("Unknown parameter type: " + typeAndValue);
    };
  }
}
