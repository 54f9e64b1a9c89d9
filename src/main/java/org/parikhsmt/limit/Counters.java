package org.parikhsmt.limit;

import java.util.Collections;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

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

  /** As a list of SMT-LIB attributes; a negative time is left out. */
  public String report(@Nullable String reasonUnknown, long millis) {
    StringJoiner out = new StringJoiner(" ", "(", ")");
    out.add(":settled-by " + settledBy);
    if (reasonUnknown != null) {
      out.add(":reason-unknown " + reasonUnknown);
    }
    for (Map.Entry<String, Long> counter : counters.entrySet()) {
      out.add(":" + counter.getKey() + " " + counter.getValue());
    }
    return (millis < 0 ? out : out.add(":time-ms " + millis)).toString();
  }
}
