package io.connex.it.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jooq.impl.DSL.count;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.sum;
import static org.jooq.impl.DSL.table;

import com.zaxxer.hikari.HikariDataSource;
import io.connex.it.support.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.sf.jasperreports.engine.JRException;
import net.sf.jasperreports.engine.JRPrintText;
import net.sf.jasperreports.engine.JasperCompileManager;
import net.sf.jasperreports.engine.JasperFillManager;
import net.sf.jasperreports.engine.JasperReport;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;

/** Each client gets from the packaged driver what it gets from pgjdbc, and from memory. */
class RealClientsIT {
  @AutoClose private static TestDatabase database;
  private static String connexUrl;

  @TempDir private Path folder;

  @BeforeAll
  static void createTable() throws SQLException {
    System.setProperty("org.jooq.no-logo", "true");
    System.setProperty("org.jooq.no-tips", "true");
    database = Sales.create();
    connexUrl = database.connexUrl("connex.route=memory");
  }

  @Test
  void sqlline() throws Exception {
    try (IsolatedDriver driver = new IsolatedDriver(folder, "postgresql-", "sqlline-", "jline-")) {
      String expected = runSqlline(driver.loader(), "org.postgresql.Driver", database.url());
      assertThat(expected).contains("'city','pairs','total'", "'Osaka'");
      assertThat(driver.statementsAnsweredInMemory()).isZero();
      assertThat(runSqlline(driver.loader(), "io.connex.ConnexDriver", connexUrl))
          .isEqualTo(expected);
      assertThat(driver.statementsAnsweredInMemory()).isEqualTo(1);
    }
  }

  @Test
  void jasperReports() throws Exception {
    JasperReport report;
    try (InputStream design = getClass().getResourceAsStream("/packaging/sales.jrxml")) {
      report = JasperCompileManager.compileReport(design);
    }
    try (IsolatedDriver driver = new IsolatedDriver(folder, "postgresql-")) {
      List<String> expected = fill(report, database.plain());
      assertThat(expected).hasSize(9).contains("Osaka");
      assertThat(fill(report, driver.connect(connexUrl))).isEqualTo(expected);
      assertThat(driver.statementsAnsweredInMemory()).isEqualTo(1);
    }
  }

  @Test
  void jooqOnHikari() throws Exception {
    try (IsolatedDriver driver = new IsolatedDriver(folder, "postgresql-")) {
      HikariDataSource plain = new HikariDataSource();
      plain.setJdbcUrl(database.url());
      // Given a URL, HikariCP would pick the driver on the test's own class path.
      HikariDataSource connex = new HikariDataSource();
      connex.setDataSource(
          new PGSimpleDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
              return driver.connect(connexUrl);
            }
          });
      String expected = runJooq(plain);
      assertThat(expected).contains("Osaka");
      assertThat(runJooq(connex)).isEqualTo(expected);
      assertThat(driver.statementsAnsweredInMemory()).isEqualTo(1);
    }
  }

  private String runSqlline(ClassLoader loader, String driverClass, String url) throws Exception {
    String[] arguments = {
      "-d",
      driverClass,
      "-u",
      url,
      "-n",
      "postgres",
      "-p",
      "unused",
      "--outputformat=csv",
      "--silent=true",
      "--historyfile=" + folder.resolve("history"),
      "-e",
      Sales.QUERY
    };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (ContextLoader context = new ContextLoader(loader)) {
      Class<?> type = loader.loadClass("sqlline.SqlLine");
      Object sqlline = type.getConstructor().newInstance();
      type.getMethod("setOutputStream", OutputStream.class).invoke(sqlline, out);
      type.getMethod("setErrorStream", OutputStream.class).invoke(sqlline, err);
      Object status =
          type.getMethod("begin", String[].class, InputStream.class, boolean.class)
              .invoke(sqlline, arguments, InputStream.nullInputStream(), false);
      assertThat(status).as(err.toString(UTF_8)).hasToString("OK");
    }
    return out.toString(UTF_8);
  }

  private static List<String> fill(JasperReport report, Connection connection)
      throws JRException, SQLException {
    try (connection) {
      Map<String, Object> parameters = new HashMap<>(Map.of("firstProduct", 2));
      return JasperFillManager.fillReport(report, parameters, connection).getPages().stream()
          .flatMap(page -> page.getElements().stream())
          .map(element -> ((JRPrintText) element).getFullText())
          .toList();
    }
  }

  private static String runJooq(HikariDataSource pool) {
    Field<String> city = field(name("a", "city"), String.class);
    Field<Integer> product = field(name("a", "product"), Integer.class);
    try (pool) {
      return DSL.using(pool, SQLDialect.POSTGRES)
          .select(city, count(), sum(field(name("b", "amount"), BigDecimal.class)))
          .from(table(name("sale")).as("a"))
          .join(table(name("sale")).as("b"))
          .on(product.eq(field(name("b", "product"), Integer.class)))
          .where(product.ge(2).and(city.ne("Lima")))
          .groupBy(city)
          .having(count().gt(10))
          .orderBy(city)
          .limit(5)
          .fetch()
          .formatJSON();
    }
  }
}
