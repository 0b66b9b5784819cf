package io.connex.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.connex.shell.connect.AddressBook;
import io.connex.shell.connect.Login;
import io.connex.shell.console.Environment;
import io.connex.shell.console.ShellException;
import io.connex.shell.console.Streams;
import io.connex.shell.console.Terminals;
import io.connex.shell.format.Format;
import io.connex.shell.format.Output;
import io.connex.shell.run.Shell;
import io.connex.shell.script.ScriptReader;
import io.connex.shell.script.ScriptSplitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command line in this process, with a home folder of its own. */
public abstract class ShellTestBase {
  protected static final String URL = "jdbc:h2:mem:";

  /** What a run left. */
  public record Run(int exitCode, String out, String err) {}

  @TempDir protected Path folder;
  protected final Map<String, String> environment = new HashMap<>();
  protected String input = "";
  protected Terminals terminals = new Terminals(false, false, false);

  protected Run run(String... arguments) {
    return capture(streams -> Main.run(streams, arguments));
  }

  /** Goes on after an error, as the prompt does, and prints csv. */
  protected Run type(String url, String... lines) {
    return capture(
        streams -> {
          try (Output output = new Output(streams, Format.CSV, false)) {
            AddressBook addresses = new AddressBook(streams.environment(), null);
            Login login = new Login(streams, question -> "", List.of());
            Shell.Setup setup =
                new Shell.Setup(streams, output, login, addresses, new ScriptReader(UTF_8));
            try (Shell shell = new Shell(setup, addresses.find(url))) {
              for (String line : lines) {
                try {
                  shell.run(ScriptSplitter.split("", line, shell.flavor()));
                } catch (ShellException e) {
                  streams.report(e);
                }
              }
            }
            return 0;
          } catch (ShellException | SQLException | IOException e) {
            throw new AssertionError(e);
          }
        });
  }

  private Run capture(ToIntFunction<Streams> work) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    environment.put("HOME", folder.toString());
    Streams streams =
        new Streams(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintWriter(err),
            terminals,
            new Environment(environment));
    return new Run(work.applyAsInt(streams), out.toString(), err.toString());
  }
}
