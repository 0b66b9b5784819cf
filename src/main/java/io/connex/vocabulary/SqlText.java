package io.connex.vocabulary;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** SQL under construction. Values are never spliced into it: they stay pieces until bound. */
public record SqlText(List<Piece> pieces) {
  public static final SqlText EMPTY = new SqlText(List.of());

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)\\b(current_(date|time|timestamp)|localtime(stamp)?|now|today|tomorrow|yesterday)\\b");

  /** A stretch of SQL. */
  public sealed interface Piece {}

  /** Characters as they stand. */
  public record Text(String sql) implements Piece {}

  /** The caller's parameter with this index, counted from 1. */
  public record Parameter(int index) implements Piece {}

  /** A value of Connex's own, such as a string or an array. */
  public record Value(Object object) implements Piece {
    /** An array with the text of each item. */
    public static Value texts(Collection<?> items) {
      return new Value(items.stream().map(Object::toString).toArray(String[]::new));
    }
  }

  /** An aggregate block that Connex may answer, with the text that stands if it does not. */
  public record Block(int id, SqlText original) implements Piece {}

  /** Prints nothing, and says what the SQL beside it does. */
  public sealed interface Mark extends Piece {}

  /** The SQL names a table, so its answer depends on the snapshot that it runs under. */
  public record TableRead(String table) implements Mark {}

  /** The SQL has a LIMIT, a window or the like, and so may give other rows each time. */
  public record RowChoice() implements Mark {}

  /** The SQL is a WITH table that chooses rows and is used twice, so it may run only once. */
  public record SingleRead(int table) implements Mark {}

  public SqlText {
    pieces = List.copyOf(pieces);
  }

  /** Concatenates strings, pieces and other texts. */
  public static SqlText of(Object... parts) {
    return join("", List.of(parts));
  }

  /** Concatenates strings, pieces and other texts, with a separator between them. */
  public static SqlText join(String separator, List<?> parts) {
    Builder builder = new Builder();
    for (int i = 0; i < parts.size(); i++) {
      builder.add(i == 0 ? "" : separator).add(parts.get(i));
    }
    return builder.build();
  }

  /** A name as a standard quoted identifier. {@link Syntax#quote} fits any database. */
  public static String quote(String name) {
    return quote(name, '"');
  }

  static String quote(String name, char mark) {
    String one = String.valueOf(mark);
    return one + name.replace(one, one + one) + one;
  }

  /** Replaces each piece of one kind, outside any block. */
  public <P extends Piece> SqlText replace(Class<P> kind, Function<P, SqlText> replacement) {
    Builder builder = new Builder();
    for (Piece piece : pieces) {
      builder.add(kind.isInstance(piece) ? replacement.apply(kind.cast(piece)) : piece);
    }
    return builder.build();
  }

  /** Replaces each outermost block. */
  public SqlText replaceBlocks(Function<Block, SqlText> replacement) {
    return replace(Block.class, replacement);
  }

  /** The text with every block as the user wrote it. */
  public SqlText original() {
    return replaceBlocks(block -> block.original().original());
  }

  /** The outermost blocks. */
  public List<Block> blocks() {
    return pieces.stream().filter(Block.class::isInstance).map(Block.class::cast).toList();
  }

  /** Whether it is one block and nothing else. */
  public boolean isJust(int block) {
    return pieces.size() == 1 && pieces.get(0) instanceof Block only && only.id() == block;
  }

  /** Whether it holds a piece of this kind, outside any block. */
  public boolean has(Class<? extends Piece> kind) {
    return pieces.stream().anyMatch(kind::isInstance);
  }

  /** Wherever one of a few words stands, even in a string or a value, it may read the clock. */
  public boolean mayReadClock() {
    return CLOCK.matcher(toString()).find() || values().anyMatch(CLOCK.asPredicate());
  }

  /** The text of each value that is bound, outside any block. */
  public Stream<String> values() {
    return pieces.stream()
        .filter(Value.class::isInstance)
        .map(piece -> ((Value) piece).object().toString());
  }

  /** The SQL, with {@code ?} for each parameter and value. */
  @Override
  public String toString() {
    StringBuilder sql = new StringBuilder();
    for (Piece piece : pieces) {
      if (piece instanceof Text text) {
        sql.append(text.sql());
      } else if (piece instanceof Block block) {
        sql.append(block.original());
      } else if (!(piece instanceof Mark)) {
        sql.append('?');
      }
    }
    return sql.toString();
  }

  /** Collects pieces, merging adjacent characters so that equal SQL gives equal texts. */
  public static final class Builder {
    private final List<Piece> pieces = new ArrayList<>();
    private final StringBuilder characters = new StringBuilder();

    /** Appends a string, a piece or a text. */
    public Builder add(Object part) {
      if (part instanceof SqlText text) {
        text.pieces().forEach(this::add);
      } else if (part instanceof Text text) {
        characters.append(text.sql());
      } else if (part instanceof Piece piece) {
        flush();
        pieces.add(piece);
      } else {
        characters.append((String) part);
      }
      return this;
    }

    public SqlText build() {
      flush();
      return new SqlText(pieces);
    }

    private void flush() {
      if (!characters.isEmpty()) {
        pieces.add(new Text(characters.toString()));
        characters.setLength(0);
      }
    }
  }
}
