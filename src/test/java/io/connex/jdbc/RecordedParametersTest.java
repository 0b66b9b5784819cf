package io.connex.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Timestamp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.postgresql.util.PGobject;

class RecordedParametersTest {
  @AutoClose private final ScriptedRouting routing = new ScriptedRouting();
  private final PreparedStatement statement = routing.connection.prepareStatement("SELECT ?");

  RecordedParametersTest() throws SQLException {
    routing.script = request -> routing.answer(request, "SELECT 'replayed ' || CAST(? AS VARCHAR)");
  }

  @Test
  void theLatestSetterIsReplayed() throws SQLException {
    statement.setInt(1, 1);
    statement.setString(1, "two");
    assertThat(result()).isEqualTo("replayed two");
  }

  @Test
  void changesAfterSettingDoNotShow() throws SQLException {
    Timestamp time = Timestamp.valueOf("2020-01-02 03:04:05.678");
    statement.setTimestamp(1, time);
    time.setTime(0);
    assertThat(result()).isEqualTo("replayed 2020-01-02 03:04:05.678");

    byte[] bytes = {'a'};
    statement.setObject(1, bytes);
    bytes[0] = 'b';
    assertThat(result()).isEqualTo("replayed a");
  }

  @Test
  void nestedAndVendorValuesAreCopied() throws SQLException {
    PGobject json = new PGobject();
    json.setType("json");
    json.setValue("1");
    Object[] values = {new int[] {1}, json, null};
    Object[] copy = ParameterValues.copy(values, Object[].class);
    ((int[]) values[0])[0] = 2;
    json.setValue("2");
    assertThat((int[]) copy[0]).containsExactly(1);
    assertThat(((PGobject) copy[1]).getValue()).isEqualTo("1");
    assertThat(ParameterValues.copy(new Object[] {new StringBuilder()}, Object.class)).isNull();
  }

  @Test
  void aReaderCannotBeReplayedButReachesTheVendor() throws SQLException {
    routing.script =
        request -> {
          assertThatThrownBy(() -> routing.answer(request, "SELECT ?"))
              .isInstanceOf(SQLFeatureNotSupportedException.class);
          return routing.passThrough();
        };
    statement.setCharacterStream(1, new StringReader("once"));
    assertThat(result()).isEqualTo("once");
    statement.setObject(1, new StringReader("again"));
    assertThat(result()).isEqualTo("again");
  }

  @Test
  void anUnsetParameterGetsTheVendorsError() throws SQLException {
    statement.setInt(1, 1);
    statement.clearParameters();
    assertThatThrownBy(this::result).hasMessageContaining("Parameter \"#1\" is not set");
  }

  private String result() throws SQLException {
    try (ResultSet rows = statement.executeQuery()) {
      rows.next();
      return rows.getString(1);
    }
  }
}
