package org.parikhsmt.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.parikhsmt.fuzz.script.CommandList;

/** Counts, announces and saves what a campaign finds. Safe for several threads. */
final class Findings {
  /** One bug can fail thousands of cases; a few of each kind are enough to work from. */
  private static final int SAVED_PER_SIGNATURE = 5;

  private static final int SAVED_OTHERS = 50;

  /**
   * Where a case came from.
   *
   * @param name the start of the name of a file that holds it
   * @param replay the arguments of {@code parikh fuzz} that run it again
   */
  record Source(String name, String replay) {
    String command() {
      return "replay: parikh fuzz " + replay;
    }
  }

  /** A script that shows a fault. */
  record Exhibit(Fault fault, CommandList script) {}

  private final Path folder;
  private final Tally tally;
  private final Consumer<String> announce;
  private final Map<String, Integer> seen = new HashMap<>();
  private final Set<String> files = new HashSet<>();

  Findings(Path folder, Tally tally, Consumer<String> announce) {
    this.folder = folder;
    this.tally = tally;
    this.announce = announce;
  }

  /** Records a disagreement; shrinks it only if it is to be saved. */
  void disagreement(Source source, Fault fault, Supplier<Exhibit> shrink) {
    tally.countDisagreement();
    if (admits(source, fault.signature(), SAVED_PER_SIGNATURE)) {
      Exhibit small = shrink.get();
      String headline = "DISAGREEMENT " + small.fault().summary();
      String remark = small.fault().culprit() + ": " + small.fault().detail();
      save(
          fault.kind().toString(),
          source,
          ".smt2",
          headline,
          comment(remark, source) + small.script().text());
    }
  }

  /** Records a case on which the default engine gave up; small ones that Z3 decides count apart. */
  void unknown(Source source, Ruling ruling, CommandList script) {
    if (ruling.isGap()) {
      tally.countGap();
    }
    String kind = ruling.isGap() ? "unknown" : "hard";
    if (admits(source, kind, SAVED_OTHERS)) {
      String remark = "auto: " + ruling.first().answer().word() + "; Z3: " + ruling.opinion().word;
      save(kind, source, ".smt2", remark, comment(remark, source) + script.text());
    }
  }

  /** Records a sequence of calls whose last line is a disagreement. */
  void trace(Source source, String trace) {
    tally.countDisagreement();
    if (admits(source, "trace", SAVED_OTHERS)) {
      String last = trace.lines().reduce("", (before, line) -> line);
      String headline = "DISAGREEMENT " + last.replaceFirst("^disagreement: ", "");
      save("javasmt", source, ".txt", headline, comment(last, source) + trace);
    }
  }

  private static String comment(String remark, Source source) {
    StringBuilder text = new StringBuilder();
    (remark + "\n" + source.command()).lines().forEach(l -> text.append("; " + l + "\n"));
    return text.toString();
  }

  /** A user's files are few and each of interest, so the quota holds only for generated cases. */
  private synchronized boolean admits(Source source, String signature, int quota) {
    return !source.replay().startsWith("--") || seen.merge(signature, 1, Integer::sum) <= quota;
  }

  private synchronized void save(
      String kind, Source source, String extension, String headline, String text) {
    String name = kind + "-" + source.name();
    for (int copy = 2; !files.add(name); copy++) {
      name = kind + "-" + source.name() + "-" + copy;
    }
    Path file = folder.resolve(name + extension);
    announce.accept(headline + "\n  " + source.command() + "\n  file: " + file);
    try {
      Files.createDirectories(folder);
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
