package io.connex.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.connex.it.support.Workload;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SelectionTest {
  @Test
  void selectsByNamePrefixOrFile() {
    List<Workload.Entry> all = List.of(query("f1_a"), query("f10_b"), query("g1"));

    assertThat(Selection.select(all, List.of("f1", "g1"))).containsExactly(all.get(0), all.get(2));
    assertThat(Selection.select(all, List.of("f"))).isEqualTo(all.subList(0, 2));
    assertThat(Selection.select(all, List.of("sample"))).isEqualTo(all);
    assertThatIllegalArgumentException().isThrownBy(() -> Selection.select(all, List.of("f2")));
  }

  private static Workload.Entry query(String name) {
    return new Workload(Path.of("workload")).entry("sample", name, "SELECT 7");
  }
}
