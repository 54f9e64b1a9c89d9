package org.parikhsmt.fuzz;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.parikhsmt.fuzz.Fault.Kind;
import org.parikhsmt.fuzz.Findings.Exhibit;
import org.parikhsmt.fuzz.Findings.Source;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.generate.FuzzCase;
import org.parikhsmt.fuzz.generate.Variants;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Shrinker;

/** Takes one case through every check, and reports what fails. */
record Examiner(
    Judge judge,
    List<Subject> subjects,
    Tally tally,
    Findings findings,
    Watchdog watchdog,
    Source source) {
  static final String VARIANTS = "auto, on variants";

  /** Shrinking settles for what it has by then; only slow solver runs get near this. */
  private static final Duration SHRINKING = Duration.ofSeconds(30);

  /** Compares every subject with Z3. */
  List<Ruling> compare(String group, FuzzCase input) {
    List<Ruling> rulings = judge.judge(input, watched(subjects));
    tally.count(group, rulings);
    report(input, rulings, subjects);
    return rulings;
  }

  private void report(FuzzCase input, List<Ruling> rulings, List<Subject> present) {
    Optional<Fault> found = Ruling.fault(rulings);
    if (found.isEmpty()) {
      rulings.stream()
          .filter(ruling -> ruling.first().answer() instanceof Reply.Unknown)
          .max(Comparator.comparing(Ruling::isGap))
          .ifPresent(ruling -> findings.unknown(source, ruling, input.script()));
      return;
    }
    Fault fault = found.get();
    // Without Z3's verdict, the evidence may be another subject's model.
    boolean alone = rulings.stream().allMatch(ruling -> ruling.opinion().decided());
    List<Subject> needed =
        watched(present.stream().filter(s -> !alone || s.name().equals(fault.culprit())).toList());
    disagreement(
        fault,
        input.script(),
        script -> {
          List<Ruling> again = judge.judge(input.with(script), needed);
          boolean wellFormed = again.stream().noneMatch(r -> r.opinion() == Opinion.REFUSED);
          return wellFormed ? Ruling.fault(again) : Optional.empty();
        });
  }

  /** Checks that the default engine's verdicts survive a change that keeps the solutions. */
  void vary(FuzzCase input, List<Ruling> rulings, long seed) {
    CommandList variant = Variants.of(input.script(), seed);
    List<Subject> first = subjects.subList(0, 1);
    List<Reply> answers = Judge.answers(watched(first).get(0), variant, rulings.size());
    boolean doubtful = false;
    Optional<Fault> changed = Optional.empty();
    for (int i = 0; i < answers.size(); i++) {
      Reply before = rulings.get(i).first().answer();
      Reply after = answers.get(i);
      Grade grade = gradeVariant(before, after);
      tally.count(VARIANTS, grade);
      doubtful |= grade != Grade.AGREED;
      if (grade == Grade.WRONG) {
        String detail = after.word() + " on this variant of a case that is " + before.word();
        changed = Optional.of(new Fault(Kind.VARIANT, first.get(0).name(), detail));
      }
    }
    if (doubtful) {
      // As a case of its own the variant can be shrunk, provided that Z3 decides it.
      List<Ruling> own = judge.judge(FuzzCase.of(variant), watched(first));
      if (changed.isPresent() && Ruling.fault(own).isEmpty()) {
        Fault fault = changed.get();
        findings.disagreement(source, fault, () -> new Exhibit(fault, variant));
      } else if (rulings.stream().noneMatch(r -> r.first().answer() instanceof Reply.Unknown)
          || Ruling.fault(own).isPresent()) {
        report(FuzzCase.of(variant), own, first);
      }
    }
  }

  private static Grade gradeVariant(Reply before, Reply after) {
    if (after instanceof Reply.Unknown) {
      return Grade.UNKNOWN;
    }
    if (!(after instanceof Reply.Sat || after instanceof Reply.Unsat)) {
      return Grade.WRONG;
    }
    if (before instanceof Reply.Unknown) {
      return Grade.UNCONFIRMED;
    }
    return after.word().equals(before.word()) ? Grade.AGREED : Grade.WRONG;
  }

  /** Checks the count and the listing of the solutions against brute force. */
  void count(CommandList script, CountCheck check) {
    Function<CommandList, CountCheck.Result> run =
        s -> watchdog.watch(source, CountCheck.NAME, s, () -> check.run(s));
    CountCheck.Result result = run.apply(script);
    tally.count(CountCheck.NAME, result.grade());
    result.fault().ifPresent(fault -> disagreement(fault, script, s -> run.apply(s).fault()));
  }

  /** Runs a check of what comes with an {@code unsat}, such as its proof. */
  void examine(String name, CommandList script, Function<CommandList, Grades> check) {
    Function<CommandList, Grades> run = s -> watchdog.watch(source, name, s, () -> check.apply(s));
    Grades result = run.apply(script);
    result.grades().forEach(grade -> tally.count(name, grade));
    result.fault().ifPresent(fault -> disagreement(fault, script, s -> run.apply(s).fault()));
  }

  private void disagreement(
      Fault fault, CommandList script, Function<CommandList, Optional<Fault>> test) {
    Function<CommandList, Optional<Fault>> same =
        s -> test.apply(s).filter(other -> other.signature().equals(fault.signature()));
    findings.disagreement(
        source,
        fault,
        () -> {
          long start = System.nanoTime();
          CommandList small =
              Shrinker.shrink(
                  script,
                  s -> same.apply(s).isPresent(),
                  () -> System.nanoTime() - start > SHRINKING.toNanos());
          return new Exhibit(same.apply(small).orElse(fault), small);
        });
  }

  private List<Subject> watched(List<Subject> some) {
    return some.stream().map(subject -> watchdog.watch(source, subject)).toList();
  }
}
