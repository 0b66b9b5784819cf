package io.connex.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loopback relay in front of a PostgreSQL database, which keeps what its clients send. */
final class RecordingRelay implements TestDatabase {
  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Message> messages = new CopyOnWriteArrayList<>();
  private final PostgresDatabase database;

  private record Message(char type, byte[] body) {}

  RecordingRelay(TestDatabase database) throws IOException {
    this.database = (PostgresDatabase) database;
    threads.submit(this::accept);
  }

  void forget() {
    messages.clear();
  }

  /** The text of each statement, as the server's statistics and logs get it. */
  List<String> statements() {
    return messages.stream()
        .filter(message -> message.type() == 'Q' || message.type() == 'P')
        .map(message -> strings(message)[message.type() == 'P' ? 1 : 0])
        .toList();
  }

  /** How many times a statement or a cursor was asked for rows. */
  long executions() {
    return messages.stream().filter(message -> message.type() == 'E').count();
  }

  /** How many times the client waited for the server. The driver's own BEGIN has no wait. */
  long roundTrips() {
    return messages.stream()
        .filter(
            message ->
                message.type() == 'S'
                    || message.type() == 'H'
                    || (message.type() == 'Q' && !strings(message)[0].equals("BEGIN")))
        .count();
  }

  long bytes() {
    return messages.stream().mapToLong(message -> message.body().length).sum();
  }

  private static String[] strings(Message message) {
    return new String(message.body(), UTF_8).split("\0", 3);
  }

  private Void accept() throws IOException {
    while (!listener.isClosed()) {
      Socket client = listener.accept();
      Socket server = new Socket(InetAddress.getLoopbackAddress(), database.port());
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      threads.submit(() -> record(client, server));
      threads.submit(
          () -> {
            try (client) {
              return server.getInputStream().transferTo(client.getOutputStream());
            }
          });
    }
    return null;
  }

  /** Each message has a length that counts itself, and all but the first a type before that. */
  private Void record(Socket client, Socket server) throws IOException {
    try (server) {
      DataInputStream in = new DataInputStream(client.getInputStream());
      OutputStream out = server.getOutputStream();
      send(in.readNBytes(in.readInt() - 4), out);
      for (int type = in.read(); type >= 0; type = in.read()) {
        byte[] body = in.readNBytes(in.readInt() - 4);
        messages.add(new Message((char) type, body));
        out.write(type);
        send(body, out);
      }
    }
    return null;
  }

  private static void send(byte[] body, OutputStream out) throws IOException {
    out.write(ByteBuffer.allocate(4 + body.length).putInt(4 + body.length).put(body).array());
  }

  @Override
  public Vendor vendor() {
    return Vendor.POSTGRESQL;
  }

  @Override
  public String url() {
    return new PostgresDatabase(listener.getLocalPort(), database.name()).url()
        + "&sslmode=disable&gssEncMode=disable";
  }

  @Override
  public void close() throws SQLException {
    try {
      listener.close();
    } catch (IOException e) {
      throw new SQLException(e);
    } finally {
      threads.shutdownNow();
    }
  }
}
