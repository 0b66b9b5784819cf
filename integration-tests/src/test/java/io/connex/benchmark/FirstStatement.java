package io.connex.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/**
 * The program of a new JVM: it connects to a URL and runs one query. It prints the nanoseconds of
 * each, and saves the answer in a file.
 */
final class FirstStatement {
  private FirstStatement() {}

  public static void main(String[] args) throws IOException, SQLException {
    long start = System.nanoTime();
    Connection connection = DriverManager.getConnection(args[0]);
    long connected = System.nanoTime();
    Rows answer = Rows.read(connection.createStatement().executeQuery(args[1]));
    long answered = System.nanoTime();
    answer.save(Path.of(args[2]));
    System.out.println((connected - start) + " " + (answered - connected));
    // Closing would add a message to the round trips that the parent counts.
    System.exit(0);
  }
}
