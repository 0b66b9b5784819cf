package io.connex.engine.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.MemoryPool;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DomainTest {
  @ParameterizedTest
  @ValueSource(
      longs = {
        Long.MIN_VALUE,
        -Long.MAX_VALUE,
        Integer.MIN_VALUE - 1L,
        Integer.MIN_VALUE,
        -1,
        0,
        Integer.MAX_VALUE - 1,
        Integer.MAX_VALUE,
        Long.MAX_VALUE - 1
      })
  void keysAtTheEndsOfEachRangeComeBackUnchanged(long first) {
    Workspace workspace = new Workspace(new MemoryPool(), 1 << 20, () -> {}, IndexStore.NONE);
    ColumnBuilder builder = ColumnBuilder.exact(workspace);
    builder.add(first);
    builder.addNull();
    builder.add(first + 1);
    Column column = builder.build();
    Domain domain = new Domain(List.of(column), false, workspace);

    Column decoded = domain.decode(domain.codes(column), 3);

    assertThat(new Number[] {decoded.get(0), decoded.get(1), decoded.get(2)})
        .containsExactly(BigDecimal.valueOf(first), null, BigDecimal.valueOf(first + 1));
  }
}
