package io.connex.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A relay on loopback that counts round trips and can make each of them longer. It holds back what
 * clients send without limiting its rate, so that pipelined messages share one delay.
 */
final class DelayingRelay implements AutoCloseable {
  private static final Pattern ADDRESS =
      Pattern.compile("jdbc:postgresql://(\\[[^]]+]|[^:/,]+)(?::(\\d+))?(/.*)");
  private static final int DEFAULT_PORT = 5432;
  private static final int BUFFER_BYTES = 1 << 16;

  private final ServerSocket listener;
  private final InetSocketAddress target;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicLong trips = new AtomicLong();
  private volatile int delayMillis;

  /** Relays to the server of a PostgreSQL URL. */
  DelayingRelay(String url) throws IOException {
    Matcher parts = parse(url);
    String port = parts.group(2);
    target =
        new InetSocketAddress(parts.group(1), port == null ? DEFAULT_PORT : Integer.parseInt(port));
    listener = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    threads.execute(this::accept);
  }

  private static Matcher parse(String url) {
    Matcher parts = ADDRESS.matcher(url);
    if (!parts.matches()) {
      throw new IllegalArgumentException("--routing takes a --url with one host and a database");
    }
    return parts;
  }

  int port() {
    return listener.getLocalPort();
  }

  /** The same database and settings, through this relay. */
  String inFrontOf(String url) {
    return "jdbc:postgresql://127.0.0.1:" + port() + parse(url).group(3);
  }

  /** How often a client began to send: at first, and after each reply. */
  long trips() {
    return trips.get();
  }

  int delayMillis() {
    return delayMillis;
  }

  /** Call this only while no request is under way. */
  void delay(int millis) {
    delayMillis = millis;
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket client = listener.accept();
        threads.execute(() -> serve(client));
      } catch (IOException closed) {
        return;
      }
    }
  }

  private void serve(Socket client) {
    try (client;
        Socket server = new Socket(target.getAddress(), target.getPort())) {
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      AtomicBoolean replied = new AtomicBoolean(true);
      threads.execute(() -> forwardRequests(client, server, replied));
      InputStream in = server.getInputStream();
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        replied.set(true);
        client.getOutputStream().write(buffer, 0, length);
      }
    } catch (IOException ended) {
      // Both sockets are closed now, which tells the side that is left.
    }
  }

  private void forwardRequests(Socket client, Socket server, AtomicBoolean replied) {
    ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor();
    try {
      InputStream in = client.getInputStream();
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        if (replied.getAndSet(false)) {
          trips.incrementAndGet();
        }
        if (delayMillis == 0) {
          server.getOutputStream().write(buffer, 0, length);
        } else {
          byte[] bytes = Arrays.copyOf(buffer, length);
          afterDelay(later, () -> server.getOutputStream().write(bytes));
        }
      }
    } catch (IOException ended) {
      // The same as the end of the input.
    } finally {
      afterDelay(later, server::shutdownOutput);
      later.shutdown();
    }
  }

  private interface Write {
    void run() throws IOException;
  }

  // A write fails only on a broken socket, which the thread that reads it notices too.
  @SuppressWarnings("FutureReturnValueIgnored")
  private void afterDelay(ScheduledExecutorService later, Write write) {
    Callable<Void> task =
        () -> {
          write.run();
          return null;
        };
    later.schedule(task, delayMillis, TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdown();
  }
}
