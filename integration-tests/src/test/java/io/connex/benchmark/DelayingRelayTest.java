package io.connex.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;

class DelayingRelayTest {
  @Test
  void keepsTheOrderAndCountsRequestsWithoutAReplyBetweenThemAsOneTrip() throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (ServerSocket listener = new ServerSocket(0, 0, loopback);
        DelayingRelay relay =
            new DelayingRelay("jdbc:postgresql://127.0.0.1:" + listener.getLocalPort() + "/db");
        Socket client = new Socket(loopback, relay.port());
        Socket server = listener.accept()) {
      client.setSoTimeout(60_000);
      server.setSoTimeout(60_000);
      send("one", client, server);
      send("two", client, server);
      assertThat(relay.trips()).isEqualTo(1);

      send("reply", server, client);
      relay.delay(5);
      client.getOutputStream().write("last".getBytes(UTF_8));
      client.getOutputStream().write(" words".getBytes(UTF_8));
      client.shutdownOutput();
      assertThat(server.getInputStream().readAllBytes()).asString(UTF_8).isEqualTo("last words");
      assertThat(relay.trips()).isEqualTo(2);
    }
  }

  @Test
  void takesThePlaceOfOneHost() throws IOException {
    String url = "jdbc:postgresql://localhost/shop?user=ann";
    try (DelayingRelay relay = new DelayingRelay(url)) {
      assertThat(relay.inFrontOf(url))
          .isEqualTo("jdbc:postgresql://127.0.0.1:" + relay.port() + "/shop?user=ann");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DelayingRelay("jdbc:postgresql://localhost:1,localhost:2/shop"));
  }

  private static void send(String text, Socket from, Socket to) throws IOException {
    from.getOutputStream().write(text.getBytes(UTF_8));
    assertThat(to.getInputStream().readNBytes(text.length())).asString(UTF_8).isEqualTo(text);
  }
}
