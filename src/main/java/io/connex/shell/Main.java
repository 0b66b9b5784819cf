package io.connex.shell;

import io.connex.shell.console.ShellException;
import io.connex.shell.console.Streams;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs the command line, and turns each failure into a message and an exit code. */
public final class Main {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;
  private static final int BROKEN_PIPE = 141;

  /** Held in a field, or the logger and its level would be collected. */
  private static final Logger PGJDBC_LOG = Logger.getLogger("org.postgresql");

  private Main() {}

  public static void main(String[] arguments) {
    // pgjdbc logs a malformed URL in full, password included.
    PGJDBC_LOG.setLevel(Level.OFF);
    System.exit(run(Streams.ofProcess(), arguments));
  }

  static int run(Streams streams, String... arguments) {
    Options options = new Options();
    CommandLine commandLine =
        new CommandLine(options).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      commandLine.parseArgs(arguments);
      if (options.help) {
        refuseHost(options, List.of(arguments));
        streams.out().write(commandLine.getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else {
        new Invocation(options, streams).run();
      }
      streams.out().flush();
      return 0;
    } catch (ParameterException e) {
      streams.report(withoutSecrets(e, arguments) + "; see connex --help");
      return MISUSED;
    } catch (ShellException | SQLException | IOException | RuntimeException | OutOfMemoryError e) {
      if (e instanceof IOException && String.valueOf(e.getMessage()).contains("Broken pipe")) {
        return BROKEN_PIPE;
      }
      streams.report(ShellException.of(e));
      return FAILED;
    }
  }

  /** To psql, -h names the server. A script that means that must not seem to have run. */
  private static void refuseHost(Options options, List<String> arguments) {
    int next = arguments.indexOf("-h") + 1;
    if (next > 0
        && next < arguments.size()
        && arguments.get(next).matches("(?!-|demo$|rewrite$|jdbc:).+")) {
      throw options.misuse("-h is for help; name the server as in postgres://HOST/DATABASE");
    }
  }

  /** The parser quotes the arguments that it cannot place, and any of them may be a password. */
  private static String withoutSecrets(ParameterException e, String[] arguments) {
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String first = unmatched.getUnmatched().get(0);
      if (!unmatched.isUnknownOption()) {
        return Invocation.TOO_MANY;
      }
      return "unknown option "
          + (first.startsWith("--") ? first.split("=", 2)[0] : first.substring(0, 2));
    }
    String message = String.valueOf(e.getMessage());
    for (String argument : arguments) {
      if (argument.matches("(?s)(jdbc:|postgres(ql)?://|--password=).*")) {
        message = message.replace(argument, argument.startsWith("-") ? "--password" : "URL");
      }
    }
    return message;
  }
}
