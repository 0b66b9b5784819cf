package io.connex.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.connex.it.support.Command;
import io.connex.it.support.Jvm;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An old release of a vendor's driver, which takes the current one's place in a child JVM. */
final class OldDriver {
  private final String artifact;
  private final Path jar;

  /** Skips the calling test if the jar is absent, unless the profile that fetches it is on. */
  OldDriver(String artifact, String version) {
    this.artifact = artifact;
    jar = Path.of("target/old-drivers", artifact + "-" + version + ".jar").toAbsolutePath();
    assumeTrue(
        Files.exists(jar) || Boolean.getBoolean("require-old-drivers"),
        jar + " is absent: mvn verify -Pold-drivers fetches it");
    assertThat(jar).exists();
  }

  /**
   * Runs a script, asserts that each route gives the plain driver's answer, and returns its rows.
   */
  String assertAnswers(Path folder, String url, String script, String query, String... routes)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(jar.toString(), url, script, query));
    arguments.addAll(List.of(routes));
    // The run is too short for the optimizing compiler to pay off.
    List<String> options = List.of("-XX:TieredStopAtLevel=1");
    Command.Result result =
        Command.run(folder, Jvm.command(classPath(), options, OldDriver.class, arguments));
    assertThat(result.exitCode()).as("%s", result).isZero();
    return result.out().strip();
  }

  private String classPath() {
    Stream<Path> others =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath())
            .filter(entry -> !entry.getFileName().toString().startsWith(artifact + "-"));
    return Stream.concat(Stream.of(jar), others)
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Takes the jar, the vendor's URL, the script, the query, and then the routes. */
  public static void main(String[] arguments) throws SQLException, IOException, URISyntaxException {
    // After a query with a time-out, a thread of DuckDB 1.4's driver would keep the JVM alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    String url = arguments[1];
    String query = arguments[3];
    Class<?> driver = DriverManager.getDriver(url).getClass();
    assertThat(Path.of(driver.getProtectionDomain().getCodeSource().getLocation().toURI()))
        .isEqualTo(Path.of(arguments[0]).toRealPath());
    try (Connection plain = DriverManager.getConnection(url)) {
      Sql.execute(plain, Sql.split(arguments[2]));
      for (String route : List.of(arguments).subList(4, arguments.length)) {
        Properties settings = new Properties();
        settings.setProperty("connex.route", route);
        try (Connection connex =
            DriverManager.getConnection(url.replaceFirst("jdbc:", "jdbc:connex:"), settings)) {
          new QueryAssertions(plain, connex).assertAnswers(route, query);
        }
      }
      System.out.println(Query.of(query).run(plain).texts());
    }
    System.exit(0);
  }
}
