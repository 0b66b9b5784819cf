package io.connex.route.run;

import io.connex.route.common.Failures;
import io.connex.route.common.Log;

/** A low-priority daemon thread for work that nobody waits for, and whose crash is only logged. */
final class BackgroundThread extends Thread {
  private BackgroundThread(String name, Runnable work) {
    super(null, work, name, 0, false);
  }

  // The priority is only a hint: nothing depends on it.
  @SuppressWarnings("ThreadPriorityCheck")
  static void start(String name, Runnable work) {
    try {
      Thread thread = new BackgroundThread(name, work);
      thread.setDaemon(true);
      thread.setPriority(MIN_PRIORITY);
      thread.start();
    } catch (OutOfMemoryError | SecurityException noThread) {
      Log.debug("Could not start " + name, noThread);
    }
  }

  @Override
  public void run() {
    try {
      super.run();
    } catch (NoClassDefFoundError closed) {
      // The application has closed Connex's class loader, so not even the log can be loaded. Any
      // other class that is missing is reported by the statement that needs it.
    } catch (RuntimeException | LinkageError | VirtualMachineError crash) {
      Log.fault(Failures.reasonFor(crash), crash);
    }
  }
}
