package org.parikhsmt.fuzz;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.Ruling.Mark;

/** The counts of a campaign, and its closing summary. Safe for several threads. */
final class Tally {
  /** On queries with at most this many variables, the default engine should never give up. */
  static final int SMALL = 8;

  private final Map<String, long[]> opinions = new TreeMap<>();
  private final Map<String, long[]> grades = new LinkedHashMap<>();
  private final Map<String, Long> reasons = new TreeMap<>();
  private final Map<String, Long> steps = new TreeMap<>();
  private long cases;
  private long gaps;
  private long disagreements;

  synchronized void countCase() {
    cases++;
  }

  synchronized void countDisagreement() {
    disagreements++;
  }

  synchronized void countGap() {
    gaps++;
  }

  synchronized void count(String group, List<Ruling> rulings) {
    for (Ruling ruling : rulings) {
      count(group, ruling.opinion(), 1);
      for (Mark mark : ruling.marks()) {
        count(mark.subject(), mark.grade());
      }
      Reply answer = ruling.first().answer();
      if (answer instanceof Reply.Unknown unknown) {
        reasons.merge(unknown.reason(), 1L, Long::sum);
      } else if (answer instanceof Reply.Rejected) {
        reasons.merge("error reply", 1L, Long::sum);
      } else if (answer instanceof Reply.Sat sat) {
        steps.merge(sat.step(), 1L, Long::sum);
      } else if (answer instanceof Reply.Unsat unsat) {
        steps.merge(unsat.step(), 1L, Long::sum);
      }
    }
  }

  synchronized void count(String group, Opinion opinion, int checks) {
    long[] row = opinions.computeIfAbsent(group, unused -> new long[Opinion.values().length]);
    row[List.of(Opinion.values()).indexOf(opinion)] += checks;
  }

  synchronized void count(String subject, Grade grade) {
    long[] row = grades.computeIfAbsent(subject, unused -> new long[Grade.values().length]);
    row[List.of(Grade.values()).indexOf(grade)]++;
  }

  synchronized long cases() {
    return cases;
  }

  synchronized long disagreements() {
    return disagreements;
  }

  synchronized long gaps() {
    return gaps;
  }

  synchronized long total(Opinion opinion) {
    int column = List.of(Opinion.values()).indexOf(opinion);
    return opinions.values().stream().mapToLong(row -> row[column]).sum();
  }

  synchronized long total(String subject, Grade grade) {
    long[] row = grades.get(subject);
    return row == null ? 0 : row[List.of(Grade.values()).indexOf(grade)];
  }

  synchronized String progress() {
    return String.format(
        Locale.ROOT,
        "%,d cases, %,d sat, %,d unsat, %,d disagreements",
        cases,
        total(Opinion.SAT),
        total(Opinion.UNSAT),
        disagreements);
  }

  synchronized String summary() {
    StringBuilder text = new StringBuilder();
    if (!opinions.isEmpty()) {
      long[] totals = Arrays.stream(Opinion.values()).mapToLong(this::total).toArray();
      text.append(line("Z3's verdicts", List.of("sat", "unsat", "timeout", "refused")));
      opinions.forEach((group, row) -> text.append(line(group, row)));
      double checks = Math.max(1, LongStream.of(totals).sum());
      text.append(line("all checks", totals));
      text.append(line("", LongStream.of(totals).mapToObj(n -> percent(n / checks)).toList()));
      text.append('\n');
    }
    if (!grades.isEmpty()) {
      text.append(line("Parikh's answers", List.of("agreed", "unknown", "unconfirmed", "wrong")));
      grades.forEach((subject, row) -> text.append(line(subject, row)));
      text.append('\n');
    }
    if (!steps.isEmpty() || !reasons.isEmpty()) {
      text.append("auto settled by: ").append(listing(steps)).append('\n');
      text.append("unknown from auto: ").append(listing(reasons)).append('\n');
      text.append("cases of up to " + SMALL + " variables that Z3 decides and auto does not: ");
      text.append(number(gaps)).append('\n');
    }
    return text + "cases: " + number(cases) + "\ndisagreements: " + number(disagreements) + "\n";
  }

  private static String listing(Map<String, Long> counts) {
    StringJoiner parts = new StringJoiner("; ").setEmptyValue("none");
    counts.forEach((what, count) -> parts.add(what + " " + number(count)));
    return parts.toString();
  }

  private static String line(String label, long[] row) {
    return line(label, LongStream.of(row).mapToObj(Tally::number).toList());
  }

  private static String line(String label, List<String> cells) {
    StringBuilder line = new StringBuilder(String.format("%-22s", label));
    cells.forEach(cell -> line.append(String.format("%13s", cell)));
    return line.append('\n').toString();
  }

  private static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
