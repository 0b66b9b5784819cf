package io.connex.route.common;

import java.lang.management.ManagementFactory;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Registers a bean once, on a short-lived thread: starting JMX takes longer than most queries. */
final class JmxPublication {
  private final String name;
  private final Object bean;
  private volatile @Nullable Thread publisher;
  private volatile @Nullable ObjectName registered;

  JmxPublication(String name, Object bean) {
    this.name = name;
    this.bean = bean;
  }

  void start() {
    if (publisher == null) {
      startOnce();
    }
  }

  private synchronized void startOnce() {
    if (publisher == null) {
      Thread thread = new Thread(this::publish, "connex-jmx");
      thread.setDaemon(true);
      thread.start();
      publisher = thread;
    }
  }

  void await() {
    Thread thread = publisher;
    if (thread != null) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  synchronized void withdraw() {
    await();
    ObjectName current = registered;
    if (current != null) {
      registered = null;
      try {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(current);
      } catch (JMException e) {
        log(e);
      }
    }
  }

  private void publish() {
    try {
      // Each class loader that holds Connex has counters of its own.
      int copy = 1;
      while (!tryRegister(new ObjectName(copy == 1 ? name : name + ",copy=" + copy))) {
        copy++;
      }
    } catch (JMException | RuntimeException e) {
      log(e);
    }
  }

  private boolean tryRegister(ObjectName candidate) throws JMException {
    try {
      ManagementFactory.getPlatformMBeanServer().registerMBean(bean, candidate);
      registered = candidate;
      return true;
    } catch (InstanceAlreadyExistsException taken) {
      return false;
    }
  }

  private void log(Exception e) {
    Log.debug("JMX refused " + name, e);
  }
}
