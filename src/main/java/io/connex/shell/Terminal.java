package io.connex.shell;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * The standard streams.
 *
 * @param interactive whether a person, rather than a pipe or a file, is at the other end
 */
record Terminal(InputStream in, boolean interactive, Writer out, PrintWriter err) {
  /** Writes an error or a notice, always as one line. */
  void report(String message) {
    String line = String.join(" ", message.lines().map(String::strip).toList());
    err.println("connex: " + DisplayText.escapeControls(line));
    err.flush();
  }
}
