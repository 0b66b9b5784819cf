package io.connex.source.postgres;

import io.connex.source.MetadataCache;
import io.connex.source.SnapshotKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One session's view of the {@link MetadataCache}: the answers that were given in its context and
 * under its definitions. Where those are unknown, answers last only for the session.
 */
final class KnownAnswers {

  private final MetadataCache shared;
  private final Map<List<String>, Object> own = new HashMap<>();
  private @Nullable SnapshotKey version;

  KnownAnswers(MetadataCache shared) {
    this.shared = shared;
  }

  void shareUnder(SnapshotKey current) {
    version = current;
  }

  @Nullable Object get(List<String> question) {
    Object answer = own.get(question);
    return answer != null || version == null ? answer : shared.get(keyOf(version, question));
  }

  void put(List<String> question, Object answer, long bytes) {
    own.put(question, answer);
    if (version != null) {
      shared.put(keyOf(version, question), answer, bytes);
    }
  }

  private static List<String> keyOf(SnapshotKey version, List<String> question) {
    List<String> key = new ArrayList<>(List.of(version.context(), version.definitions()));
    key.addAll(question);
    return key;
  }
}
