package io.connex.it.cases;

import io.connex.it.cases.Step.Kind;
import io.connex.it.cases.Step.Option;
import io.connex.it.support.Vendor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses a case file. A misspelt or misplaced directive is an error, so that no check is lost. */
final class CaseFile {
  private static final Pattern DIRECTIVE = Pattern.compile("@([a-z-]+)(?:/([\\w,]+))? ?(.*)");

  private final Path path;
  private final List<String> lines;
  private final List<Step> steps = new ArrayList<>();
  private Set<Vendor> fileVendors = EnumSet.allOf(Vendor.class);
  private int next;

  private CaseFile(Path path) throws IOException {
    this.path = path;
    this.lines = Files.readAllLines(path);
  }

  static List<Step> read(Path path) throws IOException {
    CaseFile file = new CaseFile(path);
    if (!file.body().isEmpty()) {
      throw new IllegalArgumentException(path + " has text before its first directive");
    }
    while (file.next < file.lines.size()) {
      file.readEntry();
    }
    return file.steps;
  }

  private void readEntry() throws IOException {
    String place = path.getFileName() + ":" + (next + 1);
    Matcher header = directive();
    String argument = header.group(3);
    next++;
    StringBuilder sql = new StringBuilder(body());
    switch (header.group(1)) {
      case "only" -> fileVendors = vendorsNamed(argument);
      case "include" ->
          read(path.resolveSibling(argument)).stream()
              .filter(step -> step.vendors().stream().anyMatch(fileVendors::contains))
              .forEach(step -> steps.add(restricted(step)));
      default -> {
        Kind kind = kindNamed(header.group(1), place);
        Set<Vendor> vendors = header.group(2) == null ? fileVendors : vendorsNamed(header.group(2));
        List<Option> options = options(kind, sql);
        boolean portable = vendors.size() == Vendor.values().length;
        steps.add(
            new Step(kind, vendors, portable, place + " " + argument, sql.toString(), options));
      }
    }
  }

  private static Kind kindNamed(String name, String place) {
    return Stream.of(Kind.values())
        .filter(kind -> kind.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(place + ": @" + name + " cannot stand here"));
  }

  private Step restricted(Step step) {
    Set<Vendor> vendors = EnumSet.copyOf(step.vendors());
    vendors.retainAll(fileVendors);
    return new Step(
        step.kind(), vendors, step.portable(), step.title(), step.sql(), step.options());
  }

  /** Reads the options of an entry. Its SQL may stand before or after them. */
  private List<Option> options(Kind kind, StringBuilder sql) {
    List<Option> options = new ArrayList<>();
    while (next < lines.size()) {
      Matcher option = directive();
      if (!kind.takes(option.group(1))) {
        break;
      }
      if (option.group(2) != null) {
        throw new IllegalArgumentException(
            path + ":" + (next + 1) + ": an option has no databases");
      }
      next++;
      if (option.group(1).equals("rows")) {
        options.add(new Option("rows", body()));
      } else {
        options.add(new Option(option.group(1), option.group(3)));
        sql.append(body());
      }
    }
    return options;
  }

  private Matcher directive() {
    Matcher matcher = DIRECTIVE.matcher(lines.get(next));
    if (!matcher.matches()) {
      throw new IllegalArgumentException(path + ":" + (next + 1) + " is no directive");
    }
    return matcher;
  }

  /** The text up to the next directive. Blank lines inside it are kept: parsers trip on them. */
  private String body() {
    StringBuilder text = new StringBuilder();
    for (; next < lines.size() && !lines.get(next).startsWith("@"); next++) {
      if (!lines.get(next).startsWith("#")) {
        text.append(lines.get(next)).append('\n');
      }
    }
    return text.toString().strip();
  }

  private static Set<Vendor> vendorsNamed(String names) {
    Set<Vendor> vendors = EnumSet.noneOf(Vendor.class);
    for (String name : names.split(",")) {
      vendors.add(Vendor.named(name));
      Stream.of(Vendor.values()).filter(vendor -> vendor.gaps().isOf(name)).forEach(vendors::add);
    }
    return vendors;
  }
}
