package io.connex.it.faults;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** A loopback proxy that sets off a fault once the server has sent a number of bytes. */
final class FaultyProxy implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final AtomicLong bytesToFault = new AtomicLong(Long.MAX_VALUE);
  private volatile Callable<?> fault;

  FaultyProxy(int serverPort) throws IOException {
    threads.submit(() -> acceptFor(serverPort));
  }

  int port() {
    return listener.getLocalPort();
  }

  /** The stream stands still while the fault runs, so the client cannot outrun it. */
  void after(long bytes, Callable<?> action) {
    fault = action;
    bytesToFault.set(bytes);
  }

  boolean hasFaulted() {
    return bytesToFault.get() <= 0;
  }

  Void cut() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    return null;
  }

  private Void acceptFor(int serverPort) throws IOException {
    while (!listener.isClosed()) {
      Socket client = listener.accept();
      Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
      sockets.addAll(List.of(client, server));
      threads.submit(() -> relay(client, server, false));
      threads.submit(() -> relay(server, client, true));
    }
    return null;
  }

  private Void relay(Socket from, Socket to, boolean counted) throws Exception {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      byte[] buffer = new byte[1 << 14];
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        long before = counted ? bytesToFault.getAndAdd(-length) : 0;
        if (before > 0 && before <= length) {
          fault.call();
        }
        to.getOutputStream().write(buffer, 0, length);
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
    threads.shutdownNow();
  }
}
