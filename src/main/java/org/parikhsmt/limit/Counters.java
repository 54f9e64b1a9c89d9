package org.parikhsmt.limit;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What one query did: named counters, and the step that settled it. */
public final class Counters {
  private final Map<String, Long> counters = new TreeMap<>();
  private String settledBy = "none";

  /** Adds to a counter. Names are lower-case words joined by hyphens. */
  public void add(String counter, long amount) {
    if (amount != 0) {
      counters.put(counter, counters.getOrDefault(counter, 0L) + amount);
    }
  }

  public Map<String, Long> counters() {
    return Collections.unmodifiableMap(counters);
  }

  public void settle(String step) {
    settledBy = step;
  }

  /** The step that gave the verdict, or "none". */
  public String settledBy() {
    return settledBy;
  }
}
