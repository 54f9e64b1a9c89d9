package org.parikhsmt.javasmt;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.TreeMap;
import org.parikhsmt.Statistics;

/** The statistics of many checks together. Any thread may read them. */
final class Totals {
  private final Map<String, Long> counts = new TreeMap<>();

  synchronized void add(Statistics check) {
    counts.merge("checks", 1L, Long::sum);
    check.counters().forEach((name, count) -> counts.merge(name, count, Long::sum));
  }

  synchronized ImmutableMap.Builder<String, String> report() {
    ImmutableMap.Builder<String, String> all = ImmutableMap.builder();
    counts.forEach((name, count) -> all.put(name, count.toString()));
    return all;
  }
}
