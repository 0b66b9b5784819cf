package io.connex.jdbc.connect;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.route.common.Settings;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnexUrlTest {
  @ParameterizedTest
  @CsvSource({
    "postgresql://h/db?connex.route=memory, postgresql://h/db",
    "postgresql://h/db?connex.route=memory&user=a%20b, postgresql://h/db?user=a%20b",
    "postgresql://h/db?ssl&connex.route=memory&&x=, postgresql://h/db?ssl&&x=",
    "postgresql://h/db?connex.cache=on&connex.route=memory&a=1&b=2, postgresql://h/db?a=1&b=2",
    "postgresql://h/db;connex.route=memory?user=a, postgresql://h/db?user=a",
    "h2:mem:a;connex.route=memory;MODE=Oracle;, h2:mem:a;MODE=Oracle;",
    "h2:mem:a?connex.route=memory;MODE=Oracle, h2:mem:a;MODE=Oracle",
    "h2:mem:a;connex.route=native;connex.route=memory, h2:mem:a"
  })
  void takesOutTheSettings(String rest, String vendorRest) {
    ConnexUrl url = ConnexUrl.parse("jdbc:connex:" + rest);
    assertThat(url.vendorUrl()).isEqualTo("jdbc:" + vendorRest);
    assertThat(url.settings()).containsEntry("connex.route", "memory");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgresql://connex.example/connex.db?ApplicationName=connex.route=x",
        "h2:mem:a;INIT=SELECT 1\\;connex.route=memory",
        "sqlserver://h;password={a;connex.route=memory};user=b"
      })
  void leavesLookalikesAlone(String rest) {
    ConnexUrl url = ConnexUrl.parse("jdbc:connex:" + rest);
    assertThat(url.vendorUrl()).isEqualTo("jdbc:" + rest);
    assertThat(url.settings()).isEmpty();
  }

  @Property(seed = "1", tries = 2_000)
  void addingSettingsAnywhereLeavesTheVendorUrlAsItWas(
      @ForAll("parameters") List<String> parameters,
      @ForAll boolean semicolons,
      @ForAll Random random) {
    List<String> mixed = new ArrayList<>(parameters);
    mixed.add(random.nextInt(mixed.size() + 1), "connex.route=native");
    mixed.add(random.nextInt(mixed.size() + 1), "connex.memory=1g");
    ConnexUrl url = ConnexUrl.parse("jdbc:connex:" + join(mixed, semicolons));
    assertThat(url.vendorUrl()).isEqualTo("jdbc:" + join(parameters, semicolons));
    assertThat(url.settings()).isEqualTo(Map.of("connex.route", "native", "connex.memory", "1g"));
  }

  @Property(seed = "2", tries = 10_000)
  void anyTextIsSplitOrRefusedInOneLine(@ForAll("noise") String noise) {
    String text = "jdbc:connex:" + noise;
    ConnexUrl url = ConnexUrl.parse(text);
    if (url.settings().isEmpty()) {
      assertThat(url.vendorUrl()).isEqualTo("jdbc:" + noise);
    }
    try {
      Settings.parse(url.settings());
    } catch (SQLException refusal) {
      assertThat(refusal.getMessage().lines()).hasSize(1);
    }
    String masked = new Secrets(text + "&password=qq7ZZ", Map.of()).mask(text + "&password=qq7ZZ");
    assertThat(masked).doesNotContain("qq7ZZ");
  }

  @Provide
  Arbitrary<List<String>> parameters() {
    return Arbitraries.strings().withChars("ab=%/:@. é+").ofMaxLength(8).list().ofMaxSize(5);
  }

  @Provide
  Arbitrary<String> noise() {
    String pieces =
        "? & ; = { } ={ \\ % %2 @ // : \n é connex. connex.route connex.memory 9999999999 g password=";
    return Arbitraries.oneOf(Arbitraries.of(pieces.split(" ")), Arbitraries.strings().ofLength(1))
        .list()
        .ofMaxSize(25)
        .map(parts -> String.join("", parts));
  }

  private static String join(List<String> parameters, boolean semicolons) {
    String start = semicolons ? ";" : "?";
    return "db://host/name"
        + (parameters.isEmpty() ? "" : start + String.join(semicolons ? ";" : "&", parameters));
  }
}
