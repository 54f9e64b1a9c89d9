package org.parikhsmt.fuzz;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.parikhsmt.fuzz.Findings.Exhibit;
import org.parikhsmt.fuzz.Findings.Source;
import org.parikhsmt.fuzz.script.CommandList;

/** Notices a subject that ignores its time limit, which would otherwise stall a campaign. */
final class Watchdog {
  private record Run(Source source, String subject, CommandList script, long start) {}

  private final Map<Thread, Run> runs = new ConcurrentHashMap<>();
  private final Duration patience;
  private final Findings findings;

  /** A run is stuck once it has taken {@code patience} for each of its checks. */
  Watchdog(Duration patience, Findings findings) {
    this.patience = patience;
    this.findings = findings;
  }

  <T> T watch(Source source, String subject, CommandList script, Supplier<T> task) {
    runs.put(Thread.currentThread(), new Run(source, subject, script, System.nanoTime()));
    try {
      return task.get();
    } finally {
      runs.remove(Thread.currentThread());
    }
  }

  /** The same subject, under watch. */
  Subject watch(Source source, Subject subject) {
    return new Subject() {
      @Override
      public String name() {
        return subject.name();
      }

      @Override
      public List<Reply> run(CommandList script) {
        return watch(source, subject.name(), script, () -> subject.run(script));
      }
    };
  }

  /** Whether the thread is stuck; if so, that is now a finding. */
  boolean condemns(Thread thread) {
    Run run = runs.get(thread);
    if (run == null) {
      return false;
    }
    long checks =
        Math.max(1, run.script().commands().stream().filter(CommandList::isCheck).count());
    if (Duration.ofNanos((System.nanoTime() - run.start()) / checks).compareTo(patience) < 0) {
      return false;
    }
    String detail = "runs on long after its time limit" + Fault.describe(thread.getStackTrace());
    Fault fault = new Fault(Fault.Kind.HANG, run.subject(), detail);
    findings.disagreement(run.source(), fault, () -> new Exhibit(fault, run.script()));
    return true;
  }
}
