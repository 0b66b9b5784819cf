package io.connex.shell.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.shell.connect.AddressBook;
import io.connex.shell.connect.Login;
import io.connex.shell.console.Environment;
import io.connex.shell.console.Streams;
import io.connex.shell.console.Terminals;
import io.connex.shell.format.Format;
import io.connex.shell.format.Output;
import io.connex.shell.run.Shell;
import io.connex.shell.script.Flavor;
import io.connex.shell.script.ScriptReader;
import io.connex.shell.script.ScriptSplitter;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
  private static final String TABLES =
      "CREATE TABLE sale (sold_on DATE, \"Qty\" INT); CREATE TABLE shop (size INT, sold INT)";

  /** The cursor is at the caret. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sel^                                        | select
          SEL^                                        | SELECT
          SELECT * FROM s^                            | sale shop
          SELECT * FROM sale s, sh^                   | shop
          SELECT * FROM public.sa^                    | sale
          SELECT b.^ FROM sale a JOIN public.shop AS b | size sold
          SELECT * FROM sale WHERE sol^               | sold_on
          SELECT sol^                                 | sold sold_on
          \\plan SELECT "^ FROM sale                  | "Qty"
          \\t^                                        | \\timing
          \\d public.sh^                              | public.shop
          \\format ^                                  | csv json markdown table tsv
          \\c scr^                                    | scratch
          \\i sql/best^                               | sql/best-day.sql
          """)
  void offers(String typed, String expected) throws Exception {
    Environment environment = new Environment(Map.of());
    Writer nowhere = Writer.nullWriter();
    Streams streams =
        new Streams(
            InputStream.nullInputStream(),
            nowhere,
            new PrintWriter(nowhere),
            new Terminals(false, false, false),
            environment);
    AddressBook addresses = new AddressBook(environment, Path.of("config/connections.ini"));
    Shell.Setup setup =
        new Shell.Setup(
            streams,
            new Output(streams, Format.TABLE, false),
            new Login(streams, question -> "", List.of()),
            addresses,
            new ScriptReader(UTF_8));
    try (Shell shell = new Shell(setup, addresses.find("scratch"))) {
      shell.run(ScriptSplitter.split("", TABLES, Flavor.H2));
      Word word = Completion.wordAt(typed.replace("^", ""), typed.indexOf('^'));
      assertThat(new Completion(shell, environment).candidates(word))
          .containsExactly(expected.split(" "));
    }
  }
}
