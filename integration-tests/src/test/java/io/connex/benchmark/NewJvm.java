package io.connex.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.connex.it.support.Jvm;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times the first statement of JVMs that have default options and only the driver's classes. */
final class NewJvm {
  /** The bound holds for statements that the database answers within this time. */
  static final int QUICK_MILLIS = 300;

  private static final Pattern NANOS = Pattern.compile("(?m)^(\\d+) (\\d+)$");

  private final Endpoint endpoint;
  private final Options options;

  NewJvm(Endpoint endpoint, Options options) {
    this.endpoint = endpoint;
    this.options = options;
  }

  Matchup measure(Suites.Query query, Call call) throws IOException {
    Matchup matchup = new Matchup(Measure.JVM, query.suite(), query.entry().name());
    UrlDatabase database = UrlDatabase.postgres(endpoint.url());
    String connexUrl = database.connexUrl("connex.cache=" + (options.routing.cache ? "on" : "off"));
    matchup.add(Route.PLAIN, run(Route.PLAIN, database.url(), call));
    matchup.add(Route.AUTO, run(Route.AUTO, connexUrl, call));
    return matchup;
  }

  private Timing run(Route route, String url, Call call) throws IOException {
    Path answer = Files.createTempFile("connex-answer", "");
    List<String> arguments = List.of(url, call.sql(), answer.toString());
    ProcessBuilder builder =
        new ProcessBuilder(
                Jvm.command(
                    classPath(route),
                    List.of("-Duser.timezone=UTC"),
                    FirstStatement.class,
                    arguments))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    long tripsBefore = endpoint.relay().trips();
    Process process = builder.start();
    try {
      process.onExit().completeOnTimeout(process, options.limitSeconds, TimeUnit.SECONDS).join();
      if (process.isAlive()) {
        return Timing.atLeast(options.limitSeconds * 1e3);
      }
      if (process.exitValue() != 0) {
        endpoint.faults().accept(route + " failed in a new JVM");
        return new Timing(Status.FAILED, 0, 0, 0);
      }
      Matcher nanos = NANOS.matcher(new String(process.getInputStream().readAllBytes(), UTF_8));
      if (!nanos.find()) {
        throw new IOException("a new JVM printed no times");
      }
      return new Timing(
          endpoint.check(route, call, Rows.load(answer)),
          Long.parseLong(nanos.group(2)) / 1e6,
          Long.parseLong(nanos.group(1)) / 1e6,
          endpoint.relay().trips() - tripsBefore);
    } finally {
      process.destroyForcibly();
      Files.delete(answer);
    }
  }

  /** Without the other databases' drivers, all of which {@code DriverManager} would load. */
  private static String classPath(Route route) throws IOException {
    List<String> resources =
        new ArrayList<>(
            List.of("io/connex/benchmark/FirstStatement.class", "org/postgresql/Driver.class"));
    if (route != Route.PLAIN) {
      resources.add("io/connex/ConnexDriver.class");
      resources.add("META-INF/services/io.connex.source.Adapter");
      resources.add("net/sf/jsqlparser/JSQLParserException.class");
    }
    Set<String> entries = new LinkedHashSet<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      try (URLClassLoader alone =
          new URLClassLoader(new URL[] {Path.of(entry).toUri().toURL()}, null)) {
        if (resources.stream().anyMatch(resource -> alone.findResource(resource) != null)) {
          entries.add(entry);
        }
      }
    }
    return String.join(File.pathSeparator, entries);
  }
}
