package org.parikhsmt.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Until closed, holds the process for a moment after Ctrl-C, so that a command can wind up. */
final class Interruption implements AutoCloseable {
  private static final long GRACE_SECONDS = 3;

  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean requested;

  private Interruption() {}

  static Interruption watch() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::hold));
    return interruption;
  }

  boolean requested() {
    return requested;
  }

  private void hold() {
    requested = true;
    try {
      closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
