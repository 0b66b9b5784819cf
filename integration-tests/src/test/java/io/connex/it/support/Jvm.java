package io.connex.it.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Command lines for further JVMs of the JDK that runs this one. */
public final class Jvm {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Jvm() {}

  /** Runs a main class on this JVM's class path. */
  public static List<String> command(List<String> options, Class<?> main, List<String> arguments) {
    return command(System.getProperty("java.class.path"), options, main, arguments);
  }

  /** Runs a main class on another class path. */
  public static List<String> command(
      String classPath, List<String> options, Class<?> main, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(JAVA));
    command.addAll(options);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(arguments);
    return command;
  }
}
