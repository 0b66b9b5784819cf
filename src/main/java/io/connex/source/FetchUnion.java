package io.connex.source;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.engine.memory.FetchProgress;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Several fetches as one statement, and so under one snapshot, with the columns being filled from
 * its rows. A tag comes first when there are several; fields of one type then share a slot.
 */
public final class FetchUnion {
  private final List<Fetch> fetches;
  private final List<ColumnType> slots = new ArrayList<>();
  private final List<List<Integer>> slotsOfFields = new ArrayList<>();
  private final @Nullable ColumnBuilder[][] builders;
  private final int[] sizes;
  private final FetchProgress fetchProgress;

  public FetchUnion(List<Fetch> fetches, Workspace workspace) {
    this.fetches = fetches;
    fetches.forEach(fetch -> slotsOfFields.add(assignSlots(fetch)));
    sizes = new int[fetches.size()];
    fetchProgress = workspace.fetchProgress();
    fetchProgress.begin(fetches.stream().map(Fetch::subject).toList(), sizes);
    builders = new ColumnBuilder[fetches.size()][slots.size()];
    for (int fetch = 0; fetch < builders.length; fetch++) {
      for (int slot : slotsOfFields.get(fetch)) {
        builders[fetch][slot] =
            slots.get(slot).kind() == Kind.FLOAT
                ? ColumnBuilder.floating(workspace)
                : ColumnBuilder.exact(workspace);
      }
    }
  }

  private List<Integer> assignSlots(Fetch fetch) {
    List<Integer> taken = new ArrayList<>();
    for (Fetch.Field field : fetch.fields()) {
      int slot = 0;
      while (slot < slots.size()
          && (taken.contains(slot) || !slots.get(slot).equals(field.type()))) {
        slot++;
      }
      if (slot == slots.size()) {
        slots.add(field.type());
      }
      taken.add(slot);
    }
    return taken;
  }

  public boolean isTagged() {
    return fetches.size() > 1;
  }

  /** The types of the columns after the tag. */
  public List<ColumnType> slots() {
    return slots;
  }

  /** The statement, given the SQL for a NULL of each type. */
  public SqlText sql(Function<ColumnType, String> absent) {
    if (!isTagged()) {
      return fetches.get(0).sql();
    }
    List<SqlText> arms = new ArrayList<>();
    for (int fetch = 0; fetch < fetches.size(); fetch++) {
      List<SqlText> columns = new ArrayList<>(List.of(SqlText.of(String.valueOf(fetch))));
      for (int slot = 0; slot < slots.size(); slot++) {
        int field = slotsOfFields.get(fetch).indexOf(slot);
        columns.add(
            field < 0
                ? SqlText.of(absent.apply(slots.get(slot)))
                : fetches.get(fetch).fields().get(field).expression());
      }
      arms.add(fetches.get(fetch).select(columns));
    }
    return SqlText.join(" UNION ALL ", arms);
  }

  /** Counts a row of one fetch, and gives the builder for each slot that the fetch uses. */
  public @Nullable ColumnBuilder[] nextRow(int fetch) {
    sizes[fetch] = Math.incrementExact(sizes[fetch]);
    return builders[fetch];
  }

  public List<Transport.Rows> finish() {
    fetchProgress.end(sizes);
    List<Transport.Rows> rows = new ArrayList<>();
    for (int fetch = 0; fetch < builders.length; fetch++) {
      List<Column> columns = new ArrayList<>();
      for (int slot : slotsOfFields.get(fetch)) {
        columns.add(Objects.requireNonNull(builders[fetch][slot]).build());
      }
      rows.add(new Transport.Rows(sizes[fetch], columns));
    }
    return rows;
  }
}
