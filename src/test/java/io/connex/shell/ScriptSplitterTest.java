package io.connex.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptSplitterTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 'a;b', 'it''s;'",
        "SELECT 'ends in \\', \"a;\"\"b\"",
        "SELECT E'\\';', date'\\'",
        "SELECT 1 -- a;b '\n+ 2",
        "SELECT /* a; /* b; */ c; */ 1",
        "DO $$ BEGIN NULL; END $$",
        "SELECT $fn$ $$; $fn$, a$$b, $1",
        "SELECT 4 // 2",
        "CREATE RULE r AS ON INSERT TO t DO (SELECT 1; SELECT 2)",
        "CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; END",
        "BEGIN"
      })
  void keepsOneStatementWhole(String sql) throws ShellException {
    assertThat(split(false, sql + "; SELECT 2")).containsExactly(sql, "SELECT 2");
  }

  @Test
  void knowsTheCommentsAndQuotesOfH2() throws ShellException {
    assertThat(split(true, "SELECT 1 AS `a;b` // it's;\n; SELECT 2"))
        .containsExactly("SELECT 1 AS `a;b`", "SELECT 2");
  }

  @Test
  void dropsEmptyStatementsAndCountsLines() throws ShellException {
    assertThat(new ScriptSplitter(false).split("f", ";;\n-- one\nSELECT '\n';\nSELECT 2;\n/* */"))
        .extracting(ScriptStatement::location)
        .containsExactly("f:3", "f:5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'a", "\"a", "E'a\\'", "$x$ a $y$", "/* /* */"})
  void namesTheLineOfWhatIsNeverClosed(String unclosed) {
    assertThatThrownBy(() -> split(false, "SELECT 1;\nSELECT " + unclosed + ";\nSELECT 3"))
        .hasMessageStartingWith("f:2:")
        .hasMessageEndingWith("is never closed");
  }

  private static List<String> split(boolean isH2, String text) throws ShellException {
    return new ScriptSplitter(isH2).split("f", text).stream().map(ScriptStatement::sql).toList();
  }
}
