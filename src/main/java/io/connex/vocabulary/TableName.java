package io.connex.vocabulary;

import java.util.List;
import java.util.stream.Collectors;

/** The name of a table or view as the query gave it, with its case folded. */
public record TableName(List<String> parts, char quoteMark) {
  public TableName {
    parts = List.copyOf(parts);
  }

  public TableName(List<String> parts) {
    this(parts, '"');
  }

  /** The name without schema and catalog. */
  public String table() {
    return parts.get(parts.size() - 1);
  }

  /** The name as SQL. */
  @Override
  public String toString() {
    return parts.stream()
        .map(part -> SqlText.quote(part, quoteMark))
        .collect(Collectors.joining("."));
  }
}
