package org.parikhsmt;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one check did. The names of steps and counters are for people, and may change.
 *
 * @param settledBy the step that gave the verdict, or "none"
 * @param counters the counters that are not zero, in alphabetical order
 */
public record Statistics(String settledBy, Map<String, Long> counters) {
  /**
   * Copies the counters.
   *
   * @param settledBy the step that gave the verdict
   * @param counters the counters
   */
  public Statistics {
    counters = Collections.unmodifiableMap(new TreeMap<>(counters));
  }
}
