package io.connex.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.it.support.Command;
import io.connex.it.support.Jvm;
import io.connex.it.support.Query;
import io.connex.it.support.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** connex-driver.jar, with nothing of the build beside it. */
class DriverJarIT {
  @TempDir private Path folder;

  @Test
  void holdsOnlyConnexsOwnPackagesAndTheNotices() throws IOException {
    assertThat(Jars.filesIn(Jars.DRIVER))
        .allMatch(name -> name.startsWith("io/connex/") || name.startsWith("META-INF/"))
        .noneMatch(name -> name.startsWith("io/connex/shell/"))
        .contains(
            "META-INF/THIRD-PARTY.txt", "META-INF/LICENSE.txt", "META-INF/licenses/Apache-2.0.txt");
  }

  @Test
  void namesAMissingVendorDriver() throws Exception {
    try (IsolatedDriver driver = new IsolatedDriver(folder);
        ContextLoader context = new ContextLoader(driver.loader())) {
      assertThatThrownBy(() -> driver.connect("jdbc:connex:h2:mem:"))
          .isInstanceOf(SQLException.class)
          .hasMessageStartingWith("No JDBC driver for jdbc:h2:");
    }
  }

  @Test
  void findsAVendorDriverInTheContextClassLoader() throws Exception {
    try (TestDatabase database = Sales.create();
        Connection plain = database.plain();
        IsolatedDriver driver = new IsolatedDriver(folder);
        URLClassLoader vendor = Jars.loaderOf(Jars.dependencies("postgresql-"));
        ContextLoader context = new ContextLoader(vendor);
        Connection connex = driver.connect(database.connexUrl())) {
      Query query = Query.of(Sales.QUERY);
      assertThat(query.run(connex)).isEqualTo(query.run(plain));
    }
  }

  /** With H2 alone, so that it also shows that Connex does not need pgjdbc's classes. */
  @Test
  void servesAProgramInSilenceAndLetsItEnd() throws Exception {
    Path jar = Files.copy(Jars.DRIVER, folder.resolve("driver.jar"));
    Path h2 = Jars.dependencies("h2-").get(0);
    Files.writeString(
        folder.resolve("Program.java"),
        """
        class Program {
          public static void main(String[] arguments) throws Exception {
            String url = "jdbc:connex:h2:mem:shop;connex.route=memory";
            try (var connection = java.sql.DriverManager.getConnection(url);
                var pool = new io.connex.ConnexDataSource(url);
                var pooled = pool.getConnection()) {
              connection.createStatement().execute("CREATE TABLE t AS VALUES 1, 1, 2");
              var statement = pooled.createStatement();
              statement.setQueryTimeout(3600);
              var rows = statement.executeQuery("SELECT COUNT(*) FROM t a JOIN t b USING (c1)");
              rows.next();
              System.out.print(rows.getInt(1));
            }
          }
        }
        """);
    Command.Result result =
        Command.run(folder, Jvm.JAVA, "-cp", jar + File.pathSeparator + h2, "Program.java");
    assertThat(result).isEqualTo(new Command.Result(0, "5", ""));
  }
}
