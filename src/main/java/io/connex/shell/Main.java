package io.connex.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.sql.SQLException;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs the command line, and turns each failure into one line and an exit code. */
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
    // Not System.out, which hides a closed pipe and a full disk.
    Terminal terminal =
        new Terminal(
            System.in,
            isInteractive(),
            writer(FileDescriptor.out),
            new PrintWriter(writer(FileDescriptor.err)));
    System.exit(run(terminal, arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    ShellCommand command = new ShellCommand();
    CommandLine commandLine =
        new CommandLine(command).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      commandLine.parseArgs(arguments.length == 0 ? new String[] {"--help"} : arguments);
      if (commandLine.isUsageHelpRequested()) {
        terminal.out().write(commandLine.getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else {
        command.run(terminal);
      }
      terminal.out().flush();
      return 0;
    } catch (ParameterException e) {
      terminal.report(withoutSecrets(e, arguments) + "; see connex --help");
      return MISUSED;
    } catch (ShellException e) {
      terminal.report(String.valueOf(e.getMessage()));
    } catch (SQLException e) {
      terminal.report(ShellException.describe(e));
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
        return BROKEN_PIPE;
      }
      terminal.report("cannot write the output: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      terminal.report("out of memory; allow more, as in JAVA_OPTS=-Xmx8g, or ask for fewer rows");
    } catch (RuntimeException e) {
      terminal.report("internal error: " + e);
    }
    return FAILED;
  }

  /** The parser quotes the arguments that it cannot place, and any of them may be a password. */
  private static String withoutSecrets(ParameterException e, String[] arguments) {
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String first = unmatched.getUnmatched().get(0);
      if (!unmatched.isUnknownOption()) {
        return "too many arguments; put the URL and the SQL in quotes, and the SQL after -c";
      }
      return "unknown option "
          + (first.startsWith("--") ? first.split("=", 2)[0] : first.substring(0, 2));
    }
    String message = String.valueOf(e.getMessage());
    for (String argument : arguments) {
      if (argument.startsWith("jdbc:") || argument.startsWith("--password=")) {
        message = message.replace(argument, argument.startsWith("-") ? "--password" : "URL");
      }
    }
    return message;
  }

  @SuppressWarnings("SystemConsoleNull") // the property makes Java 22 to 24 return null in a pipe
  private static boolean isInteractive() {
    System.setProperty("jdk.console", "java.base");
    return System.console() != null;
  }

  private static Writer writer(FileDescriptor descriptor) {
    return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8));
  }
}
