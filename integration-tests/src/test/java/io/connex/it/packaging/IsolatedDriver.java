package io.connex.it.packaging;

import io.connex.route.common.CountersMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** A copy of connex-driver.jar in a class loader of its own, as a BI tool loads a driver. */
final class IsolatedDriver implements AutoCloseable {
  private final URLClassLoader loader;
  private final Driver driver;

  /** Loads the jar beside those of the test's dependencies whose file names have the prefixes. */
  IsolatedDriver(Path folder, String... jarPrefixes)
      throws IOException, ReflectiveOperationException {
    List<Path> jars = new ArrayList<>(Jars.dependencies(jarPrefixes));
    jars.add(0, Files.copy(Jars.DRIVER, folder.resolve(Jars.DRIVER.getFileName())));
    loader = Jars.loaderOf(jars);
    driver = (Driver) loader.loadClass("io.connex.ConnexDriver").getConstructor().newInstance();
  }

  ClassLoader loader() {
    return loader;
  }

  Connection connect(String url) throws SQLException {
    return driver.connect(url, new Properties());
  }

  /** What this copy's counters show over JMX, once its connections are closed. */
  long statementsAnsweredInMemory() throws JMException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    for (ObjectName name : server.queryNames(new ObjectName("io.connex:type=Counters,*"), null)) {
      if (server.getClassLoaderFor(name) == loader) {
        CountersMXBean counters = JMX.newMXBeanProxy(server, name, CountersMXBean.class);
        return counters.getRoutes().getOrDefault("memory", 0L);
      }
    }
    return 0;
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
