package io.connex.vocabulary;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

  // Written out, since linking a record's own would hold up the first statement of a JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableName that
        && parts.equals(that.parts)
        && quoteMark == that.quoteMark;
  }

  @Override
  public int hashCode() {
    return 31 * parts.hashCode() + quoteMark;
  }
}
