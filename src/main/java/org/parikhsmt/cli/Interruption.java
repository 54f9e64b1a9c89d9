package org.parikhsmt.cli;

import java.util.concurrent.locks.LockSupport;
import org.parikhsmt.report.Supervision;

/**
 * Holds the process for a moment after Ctrl-C, so that a command can wind up. The exit status is
 * still that of the signal.
 */
final class Interruption implements Supervision.Stop, AutoCloseable {
  private static final long GRACE_NANOS = 3_000_000_000L;
  private static final long PAUSE_NANOS = 1_000_000;

  private volatile boolean busy;
  private volatile boolean requested;
  private boolean hooked;

  /** One that holds the process until it is closed. */
  static Interruption watch() {
    Interruption interruption = new Interruption();
    interruption.hold(true);
    return interruption;
  }

  @Override
  public boolean isRequested() {
    return requested;
  }

  @Override
  public void hold(boolean now) {
    busy = now;
    if (now && !hooked) {
      hooked = true;
      Runtime.getRuntime().addShutdownHook(new Thread(this::await));
    }
  }

  private void await() {
    requested = busy;
    for (long start = System.nanoTime(); busy && System.nanoTime() - start < GRACE_NANOS; ) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  @Override
  public void close() {
    hold(false);
  }
}
