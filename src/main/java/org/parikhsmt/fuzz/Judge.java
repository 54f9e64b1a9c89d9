package org.parikhsmt.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.parikhsmt.fuzz.Fault.Kind;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.Ruling.Mark;
import org.parikhsmt.fuzz.generate.FuzzCase;
import org.parikhsmt.fuzz.script.Check;
import org.parikhsmt.fuzz.script.CommandList;
import org.parikhsmt.fuzz.script.Interpretation;
import org.parikhsmt.fuzz.script.Sexp;

/** Holds the subjects' verdicts, models, cores and optima against Z3. */
final class Judge {
  final Oracle oracle;
  private final boolean errorsAreFaults;

  /** An error reply is a fault on generated scripts; a user's file may well deserve one. */
  Judge(Oracle oracle, boolean errorsAreFaults) {
    this.oracle = oracle;
    this.errorsAreFaults = errorsAreFaults;
  }

  /** One ruling for each check of the case. */
  List<Ruling> judge(FuzzCase input, List<Subject> subjects) {
    List<Check> queries = input.script().queries();
    List<List<Reply>> answers =
        subjects.stream().map(s -> answers(s, input.script(), queries.size())).toList();
    List<Ruling> rulings = new ArrayList<>();
    Map<String, List<List<Sexp>>> fronts = new HashMap<>();
    for (int i = 0; i < queries.size(); i++) {
      if (i > 0 && !queries.get(i).equals(queries.get(i - 1))) {
        fronts.clear();
      }
      Map<String, Reply> bySubject = new LinkedHashMap<>();
      for (int s = 0; s < subjects.size(); s++) {
        bySubject.put(subjects.get(s).name(), answers.get(s).get(i));
      }
      String where = queries.size() > 1 ? " (check " + (i + 1) + ")" : "";
      rulings.add(new Hearing(queries.get(i), bySubject, input.witness(), fronts, where).rule());
    }
    return rulings;
  }

  /** Runs a subject, and turns whatever it throws into answers. */
  static List<Reply> answers(Subject subject, CommandList script, int checks) {
    String problem;
    try {
      List<Reply> answers = subject.run(script);
      if (answers.size() == checks) {
        return answers;
      }
      problem = answers.size() + " answers to " + checks + " checks";
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
      problem = Fault.describe(e);
    }
    return Collections.nCopies(checks, new Reply.Crashed(problem));
  }

  /** One query. Subjects often give the same model or core, which Z3 then sees only once. */
  private final class Hearing {
    private final Check query;
    private final Map<String, Reply> answers;
    private final Map<String, Sexp> witness;
    private final String where;
    private final Map<String, String> constants;
    private final Opinion opinion;
    private final OptimumCheck optima;

    /** The Pareto points that each subject has given for this query. */
    private final Map<String, List<List<Sexp>>> fronts;

    private final Map<String, Opinion> claims = new HashMap<>();
    private final Map<String, Opinion> models = new HashMap<>();
    private final Map<Set<String>, Opinion> cores = new HashMap<>();

    Hearing(
        Check query,
        Map<String, Reply> answers,
        Map<String, Sexp> witness,
        Map<String, List<List<Sexp>>> fronts,
        String where) {
      this.fronts = fronts;
      optima = new OptimumCheck(query);
      this.query = query;
      this.answers = answers;
      this.witness = witness;
      this.where = where;
      this.constants = query.constants();
      this.opinion = oracle.decide(query);
    }

    Ruling rule() {
      List<Mark> marks = new ArrayList<>();
      answers.forEach((subject, answer) -> marks.add(mark(subject, answer)));
      return new Ruling(query, opinion, marks);
    }

    private Mark mark(String subject, Reply answer) {
      Marker marker = new Marker(subject, answer, where);
      if (answer instanceof Reply.Crashed crashed) {
        return marker.wrong(Kind.CRASH, crashed.message());
      }
      if (answer instanceof Reply.Rejected rejected
          && errorsAreFaults
          && opinion != Opinion.REFUSED) {
        return marker.wrong(Kind.CRASH, rejected.message());
      }
      List<List<Sexp>> front = fronts.computeIfAbsent(subject, unused -> new ArrayList<>());
      if (answer instanceof Reply.Sat sat) {
        List<List<Sexp>> earlier = List.copyOf(front);
        if (optima.isPareto()) {
          front.add(sat.optima());
        }
        Mark mark = markModel(marker, sat.model());
        if (mark.grade() != Grade.AGREED || query.objectives().isEmpty()) {
          return mark;
        }
        Map<String, Sexp> model = new LinkedHashMap<>(sat.model());
        model.keySet().retainAll(constants.keySet());
        return markClaims(marker, optima.claims(sat.optima(), model, earlier));
      }
      if (answer instanceof Reply.Unsat && !front.isEmpty()) {
        return markClaims(
            marker,
            List.of(
                new OptimumCheck.Claim(
                    optima.beyond(front), Opinion.UNSAT, "the front is more than " + front)));
      }
      if (answer instanceof Reply.Unsat unsat) {
        Mark mark = markRefutation(marker, unsat.core());
        return mark.grade() == Grade.AGREED && unsat.minimal()
            ? markMinimal(marker, unsat.core())
            : mark;
      }
      return marker.graded(Grade.UNKNOWN);
    }

    private Mark markClaims(Marker marker, List<OptimumCheck.Claim> made) {
      boolean confirmed = true;
      for (OptimumCheck.Claim claim : made) {
        Opinion found =
            claims.computeIfAbsent(
                claim.formulas().toString(), unused -> oracle.decide(query.and(claim.formulas())));
        if (found.decided() && found != claim.expected()) {
          return marker.wrong(Kind.OPTIMUM, "Z3 says that " + claim.denial());
        }
        confirmed &= found.decided();
      }
      return marker.confirmed(confirmed);
    }

    private Mark markModel(Marker marker, Map<String, Sexp> given) {
      Map<String, Sexp> model = new LinkedHashMap<>(given);
      for (Map.Entry<String, String> constant : constants.entrySet()) {
        if (query.mayOmit()) {
          // Z3 still has to accept the model, so one that does matter cannot just be left out.
          model.putIfAbsent(
              constant.getKey(), Sexp.atom(constant.getValue().equals("Int") ? "0" : "false"));
        }
        Sexp value = model.getOrDefault(constant.getKey(), Sexp.list(List.of()));
        if (constant.getValue().equals("Int")
            ? value.asNumber().isEmpty()
            : !List.of("true", "false").contains(value.symbol())) {
          return marker.wrong(Kind.MODEL, "the model has no value for " + constant.getKey());
        }
      }
      Opinion accepted = opinionAt(model);
      if (opinion == Opinion.UNSAT && accepted != Opinion.SAT) {
        return marker.wrong(Kind.VERDICT, "sat, but Z3 says unsat");
      }
      if (accepted == Opinion.UNSAT) {
        return marker.wrong(Kind.MODEL, "Z3 rejects the model " + model);
      }
      return marker.confirmed(opinion == Opinion.SAT && accepted == Opinion.SAT);
    }

    private Mark markRefutation(Marker marker, List<Sexp> core) {
      if (opinion == Opinion.SAT) {
        return marker.wrong(Kind.VERDICT, "unsat, but Z3 says sat");
      }
      if (opinion != Opinion.UNSAT) {
        return knownSolution()
            .map(model -> marker.wrong(Kind.VERDICT, "unsat, but Z3 accepts the model " + model))
            .or(
                () ->
                    dissenter()
                        .map(
                            other ->
                                marker.wrong(Kind.VERDICT, "unsat, but " + other + " says sat")))
            .orElseGet(() -> marker.confirmed(false));
      }
      Set<String> claimed = spellings(core);
      Set<String> allowed = spellings(query.optional());
      if (!allowed.containsAll(claimed)) {
        return marker.wrong(Kind.CORE, "the core " + core + " is not part of " + allowed);
      }
      Opinion alone =
          claimed.equals(allowed)
              ? opinion
              : cores.computeIfAbsent(claimed, unused -> oracle.decide(query.keeping(core)));
      return alone == Opinion.SAT
          ? marker.wrong(Kind.CORE, "Z3 satisfies the core " + core)
          : marker.confirmed(alone == Opinion.UNSAT);
    }

    private Mark markMinimal(Marker marker, List<Sexp> core) {
      boolean confirmed = true;
      for (int i = 0; i < core.size(); i++) {
        Opinion rest = oracle.decide(query.keeping(Sexp.list(core).without(i).items()));
        if (rest == Opinion.UNSAT) {
          return marker.wrong(Kind.CORE, "the minimal core " + core + " can spare " + core.get(i));
        }
        confirmed &= rest == Opinion.SAT;
      }
      return marker.confirmed(confirmed);
    }

    /** Where Z3 cannot find a solution, it can still check another subject's or a planted one. */
    private Optional<Map<String, Sexp>> knownSolution() {
      List<Map<String, Sexp>> candidates = new ArrayList<>();
      for (Reply answer : answers.values()) {
        if (answer instanceof Reply.Sat sat) {
          candidates.add(sat.model());
        }
      }
      if (!witness.isEmpty()) {
        candidates.add(witness);
      }
      return candidates.stream().filter(model -> opinionAt(model) == Opinion.SAT).findFirst();
    }

    /** A subject with a model that Z3 cannot judge. If another says unsat, one of them is wrong. */
    private Optional<String> dissenter() {
      return answers.keySet().stream()
          .filter(
              subject ->
                  answers.get(subject) instanceof Reply.Sat sat
                      && !opinionAt(sat.model()).decided())
          .findFirst();
    }

    private Opinion opinionAt(Map<String, Sexp> model) {
      Map<String, Sexp> values = new LinkedHashMap<>(model);
      values.keySet().retainAll(constants.keySet());
      return models.computeIfAbsent(
          model.toString(), unused -> oracle.decideAt(Interpretation.of(query, model), values));
    }
  }

  /** Texts that do not depend on whether a symbol is quoted. */
  private static Set<String> spellings(List<Sexp> formulas) {
    return formulas.stream()
        .map(formula -> formula.toString().replace("|", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private record Marker(String subject, Reply answer, String where) {
    Mark wrong(Kind kind, String detail) {
      Fault fault = new Fault(kind, subject, kind == Kind.CRASH ? detail : detail + where);
      return new Mark(subject, answer, Grade.WRONG, Optional.of(fault));
    }

    Mark confirmed(boolean confirmed) {
      return graded(confirmed ? Grade.AGREED : Grade.UNCONFIRMED);
    }

    Mark graded(Grade grade) {
      return new Mark(subject, answer, grade, Optional.empty());
    }
  }
}
