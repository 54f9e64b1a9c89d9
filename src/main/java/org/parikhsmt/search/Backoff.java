package org.parikhsmt.search;

/** Lets a costly propagator sit out more and more calls while it finds nothing. */
public final class Backoff {
  private final int most;
  private int pause;
  private int left;

  public Backoff(int most) {
    this.most = most;
  }

  /** Whether to run on this call. */
  public boolean isDue() {
    return --left < 0;
  }

  public void report(boolean useful) {
    pause = useful ? pause / 8 : Math.min(most, pause + 1 + pause / 8);
    left = pause;
  }
}
