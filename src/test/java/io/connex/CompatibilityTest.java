package io.connex;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.connex.shell.ShellTestBase;
import io.connex.shell.connect.AddressBook;
import io.connex.shell.connect.Target;
import io.connex.shell.console.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** What was written for the release, commit 4b2e3ef, still works. Its files must not be edited. */
class CompatibilityTest extends ShellTestBase {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @Test
  void nothingInThePublicApiIsRemovedOrChanged() throws IOException {
    List<String> released = releasedApi().stream().filter(line -> !isObligation(line)).toList();
    assertThat(released).hasSizeGreaterThan(300);
    assertThat(released.stream().filter(Predicate.not(ApiSignatures.list()::contains))).isEmpty();
  }

  @Test
  void noReleasedTypeHasANewAbstractMethod() throws IOException {
    List<String> released = releasedApi();
    assertThat(
            ApiSignatures.list().stream()
                .filter(line -> isObligation(line) && !released.contains(line))
                .filter(line -> released.contains("extensible " + line.split(" ", 3)[1])))
        .isEmpty();
  }

  @Test
  void theReleasedPropertiesFileOpens() throws Exception {
    try (ConnexDataSource source =
            ConnexDataSource.fromFile(RELEASED.resolve("connex.properties"));
        Connection connection = source.getConnection()) {
      assertThat(connection.getMetaData().getUserName()).isEqualTo("ANALYST");
      HikariDataSource pool = source.unwrap(HikariDataSource.class);
      assertThat(pool.getMaximumPoolSize()).isEqualTo(4);
      assertThat(pool.getConnectionTimeout()).isEqualTo(10_000);
    }
  }

  @Test
  void theReleasedConnectionsFileOpens() throws Exception {
    Path file = RELEASED.resolve("connections.ini");
    AddressBook addresses =
        new AddressBook(new Environment(Map.of("HOME", folder.toString())), file);
    Target shop = addresses.find("shop");
    assertThat(shop.address()).matches("postgresql://localhost(:5432)?/shop");
    assertThat(shop.properties())
        .containsEntry("user", "analyst")
        .containsEntry("connex.memory", "2g");
    assertThat(addresses.find("warehouse").drivers())
        .containsExactly(RELEASED.resolve("drivers/mariadb-java-client.jar"));
    assertThat(run("scratch", "--connections", file.toString(), "-c", "\\route"))
        .isEqualTo(new Run(0, "", "The route is memory.\n"));
  }

  private static boolean isObligation(String line) {
    return line.startsWith(ApiSignatures.OBLIGATION);
  }

  private static List<String> releasedApi() throws IOException {
    return Files.readAllLines(RELEASED.resolve("api.txt"));
  }
}
