package io.connex.route.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void defaultsAreAutoHalfTheHeapAndTheCache() throws SQLException {
    assertThat(Settings.parse(Map.of()))
        .isEqualTo(
            new Settings(
                Route.AUTO, Runtime.getRuntime().maxMemory() / 2, true, Duration.ZERO, true));
  }

  @Test
  void caseAndSurroundingSpaceDoNotCount() throws SQLException {
    Map<String, String> values =
        Map.of("CONNEX.ROUTE", "Memory ", "connex.Memory", "1K", "connex.cache", " OFF");
    assertThat(Settings.parse(values))
        .isEqualTo(new Settings(Route.MEMORY, 1024, false, Duration.ZERO, true));
  }

  @ParameterizedTest
  @CsvSource({"1000,1000", "64k,65536", "512m,536870912", "2 GB,2147483648", "1t,1099511627776"})
  void readsSizes(String text, long bytes) throws SQLException {
    assertThat(Settings.parse(Map.of("connex.memory", text)).memoryBytes()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "connex.memory, 0, such as 512m",
    "connex.memory, -1m, such as 512m",
    "connex.memory, 1.5g, such as 512m",
    "connex.memory, 99999999999t, such as 512m",
    "connex.memory, '', such as 512m",
    "connex.cache, yes, on or off",
    "connex.route, fast, 'auto, memory, pushdown, native'",
    "connex.rout, auto, did you mean connex.route",
    "connex.maxMemory, 1g, did you mean connex.memory",
    "connex.caching, on, did you mean connex.cache"
  })
  void refusesWithAdvice(String name, String value, String advice) {
    assertThatThrownBy(() -> Settings.parse(Map.of(name, value)))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll(name, advice);
  }
}
