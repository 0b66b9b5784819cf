package io.connex.route.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.Map;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class CountersTest {
  private final Counters counters = new Counters();

  @Test
  void addsUpByRouteAndByReason() {
    counters.add(Route.MEMORY, "fans out", 1_600_000);
    counters.add(Route.MEMORY, "fans out", 1_600_000);
    counters.add(Route.NATIVE, "key join", 7_000_000);
    assertThat(counters.getRoutes()).isEqualTo(Map.of("memory", 2L, "native", 1L));
    assertThat(counters.getMillis()).isEqualTo(Map.of("memory", 3L, "native", 7L));
    assertThat(counters.getReasons()).isEqualTo(Map.of("fans out", 2L, "key join", 1L));
  }

  @Test
  void reasonsAreBounded() {
    for (int i = 0; i < Counters.MAX_REASONS + 50; i++) {
      counters.add(Route.NATIVE, "reason " + i, 0);
    }
    counters.add(Route.NATIVE, "reason 0", 0);
    assertThat(counters.getReasons())
        .hasSize(Counters.MAX_REASONS + 1)
        .containsEntry("reason 0", 2L)
        .containsEntry(Counters.OTHER_REASONS, 50L);
  }

  @Test
  void aSecondCopyGetsItsOwnNameAndBothCanBeWithdrawn() throws JMException {
    String name = "io.connex.test:type=Counters";
    counters.add(Route.MEMORY, "fans out", 0);
    JmxPublication first = new JmxPublication(name, new Counters());
    JmxPublication second = new JmxPublication(name, counters);
    first.start();
    first.await();
    second.start();
    second.start();
    second.await();

    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName all = new ObjectName(name + ",*");
    assertThat(server.queryNames(all, null)).hasSize(2);
    CountersMXBean seen =
        JMX.newMXBeanProxy(server, new ObjectName(name + ",copy=2"), CountersMXBean.class);
    assertThat(seen.getRoutes()).isEqualTo(Map.of("memory", 1L));

    first.withdraw();
    second.withdraw();
    assertThat(server.queryNames(all, null)).isEmpty();
  }
}
