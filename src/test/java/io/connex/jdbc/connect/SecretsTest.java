package io.connex.jdbc.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
  private final Secrets secrets = new Secrets("jdbc:x", Map.of("password", "hunter2"));

  @ParameterizedTest
  @CsvSource({
    "postgresql://h/db?password=a;b-c&user=u, postgresql://h/db?password=****&user=u",
    "postgresql://h/db?sslpassword=tiger, postgresql://h/db?sslpassword=****",
    "postgresql://ann:p@ss/word@h/db, postgresql://ann:****@h/db",
    "postgresql://h:5432/db?user=ann@corp, postgresql://h:5432/db?user=ann@corp",
    "h2:mem:a;PASSWORD=t&ger, h2:mem:a;PASSWORD=****",
    "oracle:thin:scott/tiger@h:1521:db, oracle:thin:scott/****@h:1521:db",
    "postgresql://host/db?password=s, postgresql://host/db?password=****"
  })
  void masksThePasswordsOfAUrl(String url, String masked) {
    assertThat(new Secrets(url, Map.of()).mask(url)).isEqualTo(masked);
  }

  @Test
  void masksTheDecodedFormToo() {
    assertThat(new Secrets("x?password=a%26bc", Map.of()).mask("bad a&bc")).isEqualTo("bad ****");
  }

  @Test
  void aCleanFailureStaysTheVendorsOwn() {
    SQLException failure = new SQLException("refused", "28000", new IOException("reset"));
    assertThat((Throwable) secrets.sanitize(failure)).isSameAs(failure);
  }

  @Test
  void aCauseThatRevealsIsDroppedAndTheCodesAreKept() {
    SQLException failure = new SQLException("refused\n  twice", "28000", 7);
    failure.initCause(new IOException(new IllegalStateException("sent hunter2")));
    SQLException clean = secrets.sanitize(failure);
    assertThat((Throwable) clean).hasMessage("refused twice").hasNoCause();
    assertThat(clean.getSQLState()).isEqualTo("28000");
    assertThat(clean.getErrorCode()).isEqualTo(7);
  }

  @Test
  void aChainedExceptionThatRevealsIsDropped() {
    SQLException failure = new SQLException("refused");
    failure.setNextException(new SQLException("sent hunter2"));
    assertThat((Throwable) secrets.sanitize(failure).getNextException()).isNull();
  }
}
