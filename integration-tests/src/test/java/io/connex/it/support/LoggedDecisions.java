package io.connex.it.support;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Collects the line that Connex logs for each statement, with the route that it really took. */
public final class LoggedDecisions extends Handler implements AutoCloseable {
  private final Logger logger = Logger.getLogger("io.connex");
  private final Level before = logger.getLevel();
  private final long thread = Thread.currentThread().getId();
  private final List<String> lines = new CopyOnWriteArrayList<>();

  public LoggedDecisions() {
    logger.setLevel(Level.FINE);
    logger.addHandler(this);
  }

  public String last() {
    return lines.get(lines.size() - 1);
  }

  @Override
  public void publish(LogRecord line) {
    if (line.getLongThreadID() == thread && line.getMessage().startsWith("route: ")) {
      lines.add(line.getMessage());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
    logger.setLevel(before);
  }
}
