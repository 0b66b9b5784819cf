package io.connex.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.it.support.Query;
import io.connex.it.support.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverJarIT {
  @TempDir private Path folder;

  @Test
  void holdsOnlyConnexsOwnPackagesAndTheNotices() throws IOException {
    try (ZipFile jar = new ZipFile(IsolatedDriver.JAR.toFile())) {
      List<String> files =
          jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
      assertThat(files)
          .allMatch(name -> name.startsWith("io/connex/") || name.startsWith("META-INF/"))
          .noneMatch(name -> name.startsWith("io/connex/shell/"))
          .contains(
              "META-INF/THIRD-PARTY.txt",
              "META-INF/LICENSE.txt",
              "META-INF/licenses/Apache-2.0.txt");
    }
  }

  @Test
  void namesAMissingVendorDriver() throws Exception {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try (IsolatedDriver driver = new IsolatedDriver(folder)) {
      Thread.currentThread().setContextClassLoader(driver.loader());
      assertThatThrownBy(() -> driver.connect("jdbc:connex:h2:mem:"))
          .isInstanceOf(SQLException.class)
          .hasMessageStartingWith("No JDBC driver for jdbc:h2:");
    } finally {
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  @Test
  void findsAVendorDriverInTheContextClassLoader() throws Exception {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    URL[] pgjdbc = IsolatedDriver.dependencies("postgresql-").toArray(URL[]::new);
    try (TestDatabase database = Sales.create();
        Connection plain = database.plain();
        IsolatedDriver driver = new IsolatedDriver(folder);
        URLClassLoader vendor = new URLClassLoader(pgjdbc, ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(vendor);
      try (Connection connex = driver.connect(database.connexUrl())) {
        Query query = Query.of(Sales.QUERY);
        assertThat(query.run(connex)).isEqualTo(query.run(plain));
      }
    } finally {
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  /** With H2 alone, so that it also shows that Connex does not need pgjdbc's classes. */
  @Test
  void servesAProgramInSilenceAndLetsItEnd() throws Exception {
    Path jar = Files.copy(IsolatedDriver.JAR, folder.resolve("driver.jar"));
    Path h2 = Path.of(IsolatedDriver.dependencies("h2-").get(0).toURI());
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
        Command.run(folder, Command.JAVA, "-cp", jar + File.pathSeparator + h2, "Program.java");
    assertThat(result).isEqualTo(new Command.Result(0, "5", ""));
  }
}
