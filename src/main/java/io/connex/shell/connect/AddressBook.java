package io.connex.shell.connect;

import io.connex.shell.console.Environment;
import io.connex.shell.console.ShellException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the database that a URL or a name stands for. */
public final class AddressBook {
  private final Environment environment;
  private final Path file;
  private final boolean mustExist;

  /** Without a file of its own, it looks in the usual place. */
  public AddressBook(Environment environment, @Nullable Path file) {
    this.environment = environment;
    this.file = file == null ? environment.connectionsFile() : file;
    this.mustExist = file != null;
  }

  public Set<String> names() throws ShellException {
    return connections().keySet();
  }

  /** Null if the text is neither a URL nor a known name. */
  public @Nullable Target find(String text) throws ShellException {
    if (text.equals(DemoTables.TARGET.name())) {
      return DemoTables.TARGET;
    }
    if (!text.matches(ConnectionsFile.NAME)) {
      return ofUrl(text);
    }
    Map<String, String> settings = connections().get(text);
    return settings == null ? null : named(text, settings);
  }

  /** What to say when nothing was found. It does not repeat the text, which may be a password. */
  public String advice() throws ShellException {
    return "there is no such connection. A URL must start with jdbc: or postgres://, as in"
        + " postgres://localhost/shop, and a name must be in "
        + file
        + (names().isEmpty() ? "" : ": " + String.join(", ", names()));
  }

  private Map<String, Map<String, String>> connections() throws ShellException {
    return mustExist || Files.exists(file) ? ConnectionsFile.read(file) : Map.of();
  }

  private @Nullable Target ofUrl(String url) throws ShellException {
    if (PostgresUri.matches(url)) {
      return PostgresUri.parse(url, environment);
    }
    String address = Target.addressIn(url);
    return address == null ? null : new Target("", address, Map.of(), List.of());
  }

  private Target named(String name, Map<String, String> settings) throws ShellException {
    Map<String, String> properties = new HashMap<>(settings);
    String url = properties.remove("url");
    String driver = properties.remove("driver");
    Target target = url == null ? null : ofUrl(url);
    if (target == null) {
      throw new ShellException(
          file
              + ": ["
              + name
              + "] needs a line url = jdbc:... or url = postgres://..., without quotes");
    }
    properties.putAll(target.properties());
    List<Path> drivers =
        driver == null ? List.of() : List.of(file.resolveSibling(environment.path(driver)));
    return new Target(name, target.address(), properties, drivers);
  }
}
