package io.connex.source.mariadb;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names and versions are those that the drivers report. */
class ServerTest {
  @ParameterizedTest
  @CsvSource({
    "MariaDB Connector/J, 2.7.12, 2.7.12, 3.0.11",
    "MySQL Connector Java, mysql-connector-java-5.1.49 ( Revision: ad86f36e ), 5.1.49, 8.0.17"
  })
  void anOldDriverIsDeclinedWithBothVersions(
      String name, String version, String found, String needed) {
    assertThatThrownBy(() -> Server.requireDriver(name, version))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageEndingWith("found " + found + ", but Connex needs " + needed + " or later");
  }

  @ParameterizedTest
  @CsvSource({
    "MariaDB Connector/J, 3.0.11",
    "MySQL Connector/J, mysql-connector-java-8.0.17 (Revision: 16a712dd)",
    "MySQL Connector/J, mysql-connector-j-8.0.33 (Revision: 7d6b0800)"
  })
  void aLaterOneIsTaken(String name, String version) {
    assertThatCode(() -> Server.requireDriver(name, version)).doesNotThrowAnyException();
  }
}
